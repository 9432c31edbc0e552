using CPcode;
using CPcode.Extensions.Logging;
using Microsoft.Extensions.DependencyInjection;

namespace Microsoft.Extensions.Logging;

/// <summary>Adds redaction to logging.</summary>
public static class CPcodeLoggingBuilderExtensions
{
    private const string Displaced =
        "Later set-up has replaced the ILoggerFactory, so logs would not be redacted. "
        + "Call AddCPcodeRedaction after EnableRedaction, EnableEnrichment, AddSerilog and their like.";

    /// <summary>Redacts messages, properties, scopes and exceptions for every provider, with the rules of <c>AddCPcode</c>.</summary>
    /// <remarks>It wraps the logger factory. If later set-up replaces that, the host refuses to start.</remarks>
    public static ILoggingBuilder AddCPcodeRedaction(this ILoggingBuilder logging)
    {
        ArgumentNullException.ThrowIfNull(logging);
        var services = logging.Services;
        var inner = services.Last(service => service.ServiceType == typeof(ILoggerFactory) && !service.IsKeyedService);
        var key = new Wrapped();

        // It is replaced where it stands, and the container still makes and disposes of the inner one.
        services[services.IndexOf(inner)] = ServiceDescriptor.Singleton<ILoggerFactory>(provider =>
        {
            provider.GetRequiredService<InUse>().IsRedacting = true;
            var redactor = provider.GetService<CpRedactor>()
                ?? throw new InvalidOperationException("AddCPcodeRedaction needs rules. Call Services.AddCPcode.");
            return new RedactingLoggerFactory(provider.GetRequiredKeyedService<ILoggerFactory>(key), redactor);
        });
        services.Add(Keyed(inner, key));
        services.AddSingleton<InUse>();
        services
            .AddOptions<StartUp>()
            .Validate<ILoggerFactory, InUse>((_, _, use) => use.IsRedacting, Displaced)
            .ValidateOnStart();
        return logging;
    }

    private static ServiceDescriptor Keyed(ServiceDescriptor service, object key) =>
        service switch
        {
            { ImplementationInstance: { } instance } => new(service.ServiceType, key, instance),
            { ImplementationFactory: { } create } => new(
                service.ServiceType,
                key,
                (provider, _) => create(provider),
                service.Lifetime
            ),
            _ => new(service.ServiceType, key, service.ImplementationType!, service.Lifetime),
        };

    private sealed class Wrapped;

    private sealed class StartUp;

    private sealed class InUse
    {
        public bool IsRedacting { get; set; }
    }
}
