using CPcode;
using CPcode.Extensions.Logging;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace Microsoft.Extensions.Logging;

/// <summary>Adds redaction to logging.</summary>
public static class CPcodeLoggingBuilderExtensions
{
    private const string Displaced =
        "Later set-up has replaced the ILoggerFactory, so logs would not be redacted. "
        + "Call AddCPcodeRedaction after EnableRedaction, EnableEnrichment, AddSerilog and their like.";

    /// <summary>
    /// Redacts messages, properties, scopes and exceptions for every provider, with the rules of <c>AddCPcode</c>.
    /// </summary>
    /// <remarks>
    /// It wraps the logger factory. Making a logger fails if later set-up replaces that, or if one of Serilog's sinks
    /// lies outside <c>WriteTo.CPcodeRedacted</c>.
    /// </remarks>
    public static ILoggingBuilder AddCPcodeRedaction(this ILoggingBuilder logging)
    {
        ArgumentNullException.ThrowIfNull(logging);
        var services = logging.Services;
        var inner = LastOf(services, typeof(ILoggerFactory));
        if (IsRedacting(inner))
        {
            return logging;
        }

        // It is replaced where it stands, and the container still makes and disposes of the inner one.
        var wrapper = new Wrapper(
            wrapsProviders: SerilogSinks.IsSerilogs(inner.ImplementationFactory?.Target?.GetType())
        );
        services[services.IndexOf(inner)] = new(
            typeof(ILoggerFactory),
            wrapper.CreateFactory,
            ServiceLifetime.Singleton
        );
        services.Add(Keyed(inner, wrapper));
        services.TryAddSingleton<InUse>();

        // These are asked for whichever factory is in use: the first by the app, and
        // the second by Microsoft's factories.
        if (LastOf(services, typeof(ILogger<>)).ImplementationType == typeof(Logger<>))
        {
            services.AddSingleton(typeof(ILogger<>), typeof(CheckedLogger<>));
        }

        services.TryAddSingleton(provider =>
            provider.GetRequiredService<InUse>().IsRedacting || IsRedacting(LastOf(services, typeof(ILoggerFactory)))
                ? ActivityScopes.Create(provider, StatesOf(provider, readsMembers: true))
                : throw new InvalidOperationException(Displaced)
        );
        services
            .AddOptions<StartUp>()
            .Validate<ILoggerFactory, InUse>((_, _, use) => use.IsRedacting, Displaced)
            .ValidateOnStart();
        return logging;
    }

    private static ServiceDescriptor LastOf(IServiceCollection services, Type type) =>
        services.Last(service => service.ServiceType == type && !service.IsKeyedService);

    private static bool IsRedacting(ServiceDescriptor factory) => factory.ImplementationFactory?.Target is Wrapper;

    private static CpRedactor RedactorOf(IServiceProvider provider) =>
        provider.GetService<CpRedactor>()
        ?? throw new InvalidOperationException("AddCPcodeRedaction needs rules. Call Services.AddCPcode.");

    private static StateRedactor StatesOf(IServiceProvider provider, bool readsMembers)
    {
        var redactor = RedactorOf(provider);
        return new(redactor.For(redactor.Logs), readsMembers);
    }

    private static ServiceDescriptor Keyed(ServiceDescriptor service, Wrapper key) =>
        service switch
        {
            { ImplementationInstance: { } instance } => new(service.ServiceType, key, instance),
            { ImplementationFactory: { } create } => new(
                service.ServiceType,
                key,
                (provider, _) => create(key.ServicesFrom(provider)),
                service.Lifetime
            ),
            _ => new(service.ServiceType, key, service.ImplementationType!, service.Lifetime),
        };

    /// <summary>Makes the redacting factory, and is the key of the inner one.</summary>
    private sealed class Wrapper(bool wrapsProviders)
    {
        /// <summary>The services that the inner factory is made with.</summary>
        public IServiceProvider ServicesFrom(IServiceProvider provider) =>
            wrapsProviders
                ? new RedactingProvider.Services(provider, StatesOf(provider, readsMembers: false))
                : provider;

        public RedactingLoggerFactory CreateFactory(IServiceProvider provider)
        {
            provider.GetRequiredService<InUse>().IsRedacting = true;
            var redactor = RedactorOf(provider);
            var inner = provider.GetRequiredKeyedService<ILoggerFactory>(this);
            var isSerilog = SerilogSinks.IsSerilogs(inner.GetType());
            List<ILogger> serilogs = isSerilog
                ? [inner.CreateLogger(nameof(CPcode))]
                :
                [
                    .. provider
                        .GetServices<ILoggerProvider>()
                        .Where(candidate => SerilogSinks.IsSerilogs(candidate.GetType()))
                        .Select(serilog => serilog.CreateLogger(nameof(CPcode))),
                ];
            serilogs.ForEach(logger => SerilogSinks.Check(logger, redactor, wrapsProviders));

            // Serilog takes objects apart by the app's own policies, and its wrapper checks what they leave.
            return new(inner, StatesOf(provider, readsMembers: serilogs.Count == 0), leavesEntriesToSerilog: isSerilog);
        }
    }

    private sealed class CheckedLogger<T>(ILoggerFactory factory, InUse use)
        : Logger<T>(use.IsRedacting ? factory : throw new InvalidOperationException(Displaced));

    private sealed class StartUp;

    private sealed class InUse
    {
        public bool IsRedacting { get; set; }
    }
}
