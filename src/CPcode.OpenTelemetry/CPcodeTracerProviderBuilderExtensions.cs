using CPcode;
using CPcode.OpenTelemetry;
using CPcode.Rules;
using Microsoft.Extensions.DependencyInjection;

namespace OpenTelemetry.Trace;

/// <summary>Adds redaction to tracing.</summary>
public static class CPcodeTracerProviderBuilderExtensions
{
    /// <summary>Redacts each span before any exporter sees it, and the baggage of outgoing requests.</summary>
    /// <remarks>It may stand before or after the calls that add exporters and other processors.</remarks>
    /// <param name="tracing">The builder.</param>
    /// <param name="redactor">The redactor, or null for the one that <c>AddCPcode</c> registered.</param>
    public static TracerProviderBuilder AddCPcodeRedaction(
        this TracerProviderBuilder tracing,
        CpRedactor? redactor = null
    )
    {
        ArgumentNullException.ThrowIfNull(tracing);
        return tracing.ConfigureServices(services => Pipeline.ConfigureLast(services, (provider, builder) =>
            {
                var ofApp = redactor
                    ?? provider.GetService<CpRedactor>()
                    ?? throw new InvalidOperationException(
                        "AddCPcodeRedaction needs rules. Call Services.AddCPcode, or pass a CpRedactor."
                    );
                var ofTraces = ofApp.For(ofApp.Traces);
                var ofPrompts = new Lazy<CpRedactor>(() => ofApp.ForRecordedPrompts(ReadyRules.People));
                Pipeline.Guard(builder, () => new RedactingProcessor(ofTraces, ofPrompts));

                // The provider disposes of its instrumentation, which puts the former propagators back.
                builder.AddInstrumentation(() => new RedactingPropagators(new(ofTraces)));
            }));
    }
}
