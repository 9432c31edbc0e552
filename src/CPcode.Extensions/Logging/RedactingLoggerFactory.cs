using Microsoft.Extensions.Logging;

namespace CPcode.Extensions.Logging;

internal sealed class RedactingLoggerFactory(ILoggerFactory inner, CpRedactor redactor) : ILoggerFactory
{
    private readonly StateRedactor _states = new(redactor);

    public ILogger CreateLogger(string categoryName) =>
        new RedactingLogger(inner.CreateLogger(categoryName), _states, redactor);

    public void AddProvider(ILoggerProvider provider) => inner.AddProvider(provider);

    // The container owns the inner factory.
    public void Dispose() { }
}
