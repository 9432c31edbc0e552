using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;

namespace CPcode.Extensions.Logging;

/// <summary>
/// Gives providers the scopes, with an activity's tags and baggage redacted. <see cref="ActivityTrackingOptions"/> adds
/// those when a provider asks, so they never pass <see cref="ILogger.BeginScope"/> as the app's own scopes do.
/// </summary>
internal sealed class ActivityScopes(IExternalScopeProvider ofActivity, StateRedactor states) : IExternalScopeProvider
{
    private readonly LoggerExternalScopeProvider _own = new();

    public static IExternalScopeProvider Create(IServiceProvider services, StateRedactor states)
    {
        var options = services.GetRequiredService<IOptions<LoggerFactoryOptions>>();
        var filters = services.GetRequiredService<IOptionsMonitor<LoggerFilterOptions>>();

        // The class that reads activities is internal, but a factory hands it to each of its providers.
        using var receiver = new Receiver();
        using var factory = new LoggerFactory([receiver], filters, options);
        var copied = ActivityTrackingOptions.Tags | ActivityTrackingOptions.Baggage;
        return (options.Value.ActivityTrackingOptions & copied) == 0
            ? receiver.Scopes
            : new ActivityScopes(receiver.Scopes, states);
    }

    public void ForEachScope<TState>(Action<object?, TState> callback, TState state)
    {
        ofActivity.ForEachScope(
            (scope, _) => callback(scope is null ? null : states.RedactScope(scope) ?? scope, state),
            0
        );
        _own.ForEachScope(callback, state);
    }

    public IDisposable Push(object? state) => _own.Push(state);

    private sealed class Receiver : ILoggerProvider, ISupportExternalScope
    {
        public IExternalScopeProvider Scopes { get; private set; } = new LoggerExternalScopeProvider();

        public void SetScopeProvider(IExternalScopeProvider scopeProvider) => Scopes = scopeProvider;

        public ILogger CreateLogger(string categoryName) => NullLogger.Instance;

        public void Dispose() { }
    }
}
