using Microsoft.Extensions.Logging;

namespace CPcode.Extensions.Logging;

/// <summary>Puts a <see cref="RedactingLogger"/> before each logger of the app's factory.</summary>
/// <param name="inner">That factory.</param>
/// <param name="states">Redacts entries.</param>
/// <param name="leavesEntriesToSerilog">
/// Whether the factory is Serilog's, whose sinks all lie within the wrapper.
/// </param>
internal sealed class RedactingLoggerFactory(ILoggerFactory inner, StateRedactor states, bool leavesEntriesToSerilog)
    : ILoggerFactory
{
    public ILogger CreateLogger(string categoryName)
    {
        var logger = inner.CreateLogger(categoryName);
        return leavesEntriesToSerilog ? logger : new RedactingLogger(logger, states);
    }

    public void AddProvider(ILoggerProvider provider) =>
        inner.AddProvider(leavesEntriesToSerilog ? new RedactingProvider(provider, states) : provider);

    // The container owns the inner factory.
    public void Dispose() { }
}
