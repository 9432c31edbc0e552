using Microsoft.Extensions.Logging;

namespace CPcode.Extensions.Logging;

/// <summary>Passes clean state on as it is, and a redacted copy of any other.</summary>
internal sealed class RedactingLogger(ILogger inner, StateRedactor states) : ILogger
{
    public bool IsEnabled(LogLevel logLevel) => inner.IsEnabled(logLevel);

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull =>
        states.RedactScope(state) is { } redacted ? inner.BeginScope(redacted) : inner.BeginScope(state);

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter
    )
    {
        if (!inner.IsEnabled(logLevel))
        {
            return;
        }

        var message = formatter(state, exception);
        var (redacted, safeException) = states.RedactEntry(state, message, exception);
        if (redacted is not null)
        {
            inner.Log(logLevel, eventId, redacted, safeException, static (copy, _) => copy.ToString());
            return;
        }

        // Formatting is dear. But an inner factory may still fill in a state that is
        // an object, and must then format it anew.
        inner.Log(
            logLevel,
            eventId,
            state,
            safeException,
            typeof(TState).IsValueType ? Giving<TState>(message) : formatter
        );
    }

    private static Func<TState, Exception?, string> Giving<TState>(string message) => (_, _) => message;
}
