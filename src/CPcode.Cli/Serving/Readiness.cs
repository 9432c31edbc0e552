using CPcode.Content;
using Microsoft.AspNetCore.Http;

namespace CPcode.Cli.Serving;

/// <summary>Answers <c>/readyz</c>: the server is ready while it can log, and a parser can read a mail.</summary>
internal sealed class Readiness(LogWriter log, CpContentOptions content)
{
    // Anyone may ask, so an answer is shared for a while.
    private const int MillisecondsToKeep = 1000;

    private readonly Lock _lock = new();
    private Task<string?> _parserFault = Task.FromResult<string?>(null);
    private long _expiry;

    public async Task AnswerAsync(HttpContext context)
    {
        var fault = log.Fault ?? await FindParserFaultAsync();
        context.Response.StatusCode = fault is null ? StatusCodes.Status200OK : StatusCodes.Status503ServiceUnavailable;
        context.Response.ContentType = "text/plain; charset=utf-8";
        await context.Response.WriteAsync($"{fault ?? "ok"}\n");
    }

    private Task<string?> FindParserFaultAsync()
    {
        lock (_lock)
        {
            if (_parserFault.IsCompleted && Environment.TickCount64 > _expiry)
            {
                _expiry = Environment.TickCount64 + MillisecondsToKeep;
                _parserFault = Task.Factory.StartNew(ReadMail, TaskCreationOptions.LongRunning);
            }

            return _parserFault;
        }
    }

    private string? ReadMail()
    {
        using var mail = new MemoryStream([
            .. "From: a@example.com\r\nTo: b@example.com\r\nSubject: Ready\r\n\r\nReady?\r\n"u8,
        ]);

        // A reader with a watcher uses the workers that the server's own mail does, and so also keeps one of them warm.
        var options = content.For(content.Pictures, new(() => { }, _ => { }), CancellationToken.None);
        var problems = CpContent.Read(mail, options).SelectMany(message => message.Parts).Select(part => part.Problem);
        return problems.OfType<Problem>().ToList() is [var problem, ..]
            ? $"A test mail could not be read. {problem.Reason}"
            : null;
    }
}
