using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace CPcode.Extensions.Logging;

/// <summary>
/// Redacts for a provider that Serilog writes to with <c>writeToProviders</c>, which bypasses its sinks.
/// </summary>
internal sealed class RedactingProvider(ILoggerProvider inner, StateRedactor states) : ILoggerProvider
{
    public ILogger CreateLogger(string categoryName) => new RedactingLogger(inner.CreateLogger(categoryName), states);

    public void Dispose() => inner.Dispose();

    /// <summary>The app's services as Serilog's factory gets them, with each provider wrapped.</summary>
    internal sealed class Services(IServiceProvider services, StateRedactor states) : IServiceProvider
    {
        public object? GetService(Type serviceType) =>
            serviceType == typeof(IEnumerable<ILoggerProvider>)
                ? services.GetServices<ILoggerProvider>().Select(provider => new RedactingProvider(provider, states))
                : services.GetService(serviceType);
    }
}
