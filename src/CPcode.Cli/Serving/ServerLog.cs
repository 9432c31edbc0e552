using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;

namespace CPcode.Cli.Serving;

/// <summary>
/// Formats the server's log with .NET's console formatters, and hands each line to a <see cref="LogWriter"/>.
/// </summary>
internal sealed class ServerLog(ConsoleFormatter formatter, LogWriter writer) : ILoggerProvider
{
    public static void AddTo(ILoggingBuilder logging, LogWriter writer, bool asJson)
    {
        logging
            .AddFilter("Microsoft", LogLevel.Warning)
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.None)
            .AddSimpleConsole(text =>
            {
                (text.SingleLine, text.ColorBehavior) = (true, LoggerColorBehavior.Disabled);
                (text.UseUtcTimestamp, text.TimestampFormat) = (true, "yyyy-MM-ddTHH:mm:ssZ ");
            })
            .AddJsonConsole(json => (json.UseUtcTimestamp, json.TimestampFormat) = (true, "yyyy-MM-ddTHH:mm:ss.fffZ"))
            .ClearProviders();
        var name = asJson ? ConsoleFormatterNames.Json : ConsoleFormatterNames.Simple;
        logging.Services.AddSingleton<ILoggerProvider>(services => new ServerLog(
            services.GetServices<ConsoleFormatter>().Single(known => known.Name == name),
            writer
        ));
    }

    public ILogger CreateLogger(string categoryName) => new Logger(categoryName, formatter, writer);

    public void Dispose() { }

    private sealed class Logger(string category, ConsoleFormatter lineFormatter, LogWriter writer) : ILogger
    {
        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => logLevel != LogLevel.None;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter
        )
        {
            using var line = new StringWriter();
            lineFormatter.Write(
                new LogEntry<TState>(logLevel, category, eventId, state, exception, formatter),
                scopeProvider: null,
                line
            );
            writer.Add(line.ToString());
        }
    }
}
