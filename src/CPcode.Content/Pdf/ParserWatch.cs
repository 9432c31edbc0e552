using UglyToad.PdfPig.Logging;

namespace CPcode.Content.Pdf;

/// <summary>Remembers lost content and passed limits, since PdfPig swallows many exceptions and carries on.</summary>
internal sealed class ParserWatch(CpContentOptions options, Action<long> charge) : ILog
{
    private Problem? _problem;

    /// <summary>Whether a charge used up the message's limit, after which nothing more is read.</summary>
    public bool IsSpent { get; private set; }

    /// <summary>The most bytes that one stream or page may take in memory.</summary>
    public int BufferSizeLimit => options.BufferSizeLimit;

    public bool ReadsPictures => options.Pictures == CpPictures.Read;

    public void NoteDamage() => _problem ??= "The content is damaged, and some of it may be lost.";

    /// <summary>The problem since the last call, if any.</summary>
    public Problem? TakeProblem() => Interlocked.Exchange(ref _problem, null);

    public void Charge(long bytes)
    {
        try
        {
            charge(bytes);
        }
        catch (LimitException exception)
        {
            (_problem, IsSpent) = (exception.Problem, true);
            throw;
        }
    }

    public void RequireBuffer(long bytes)
    {
        if (bytes > BufferSizeLimit)
        {
            Charge(bytes);
            var refusal = new LimitException(
                $"A stream or page expands to more than {BufferSizeLimit} bytes",
                nameof(CpContentOptions.BufferSizeLimit)
            );
            _problem = refusal.Problem;
            throw refusal;
        }
    }

    void ILog.Debug(string message) { }

    void ILog.Debug(string message, Exception ex) { }

    void ILog.Warn(string message) => Judge(message);

    void ILog.Error(string message) => Judge(message);

    void ILog.Error(string message, Exception ex) => Judge(message);

    /// <summary>Most messages are about repairs or looks. These mean that text may have been dropped.</summary>
    private void Judge(string message)
    {
        if (
            message.StartsWith("Skipping a missing font", StringComparison.Ordinal)
            || message.StartsWith("Failed reading operation", StringComparison.Ordinal)
            || message.StartsWith("Operator which was not understood", StringComparison.Ordinal)
        )
        {
            NoteDamage();
        }
    }
}
