using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Microsoft.Extensions.DependencyInjection;
using OpenTelemetry;
using OpenTelemetry.Trace;

namespace CPcode.OpenTelemetry;

/// <summary>Puts redaction in front of every exporter, whatever the order of the app's calls.</summary>
/// <remarks>
/// The SDK runs processors in the order in which they were added, and has no public way to see or change that order.
/// Should a later version hide its list elsewhere, building the provider throws, so nothing is exported unchecked.
/// </remarks>
internal static class Pipeline
{
    /// <summary>
    /// Registers a step of the provider's set-up that runs after all others, also those registered later.
    /// </summary>
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "The SDK itself uses this list of an interface.")]
    public static void ConfigureLast(IServiceCollection services, Action<IServiceProvider, TracerProviderBuilder> step)
    {
        // The SDK asks the container for all steps as one list, and a registration of that list takes precedence.
        var last = services.ConfigureOpenTelemetryTracerProvider(step)[^1];
        services.AddSingleton(typeof(IEnumerable<>).MakeGenericType(last.ServiceType), _ =>
        {
            var steps = services
                .Where(service => service.ServiceType == last.ServiceType)
                .OrderBy(service => service == last)
                .Select(service => service.ImplementationInstance ?? throw Unsupported(cause: null))
                .ToArray();
            var typed = Array.CreateInstance(last.ServiceType, steps.Length);
            steps.CopyTo(typed, 0);
            return typed;
        });
    }

    /// <summary>
    /// Redacts first, and again after each processor that is no exporter, since that may add to a span.
    /// </summary>
    /// <example><c>[console, enricher, otlp]</c> becomes <c>[redact, console, enricher, redact, otlp]</c>.</example>
    public static void Guard(TracerProviderBuilder builder, Func<BaseProcessor<Activity>> createRedaction)
    {
        List<BaseProcessor<Activity>> processors;
        try
        {
            processors = ProcessorsOf(builder);
        }
        catch (Exception cause) when (cause is MissingMemberException or TypeLoadException or InvalidCastException)
        {
            throw Unsupported(cause);
        }

        for (var index = processors.Count; index >= 0; index--)
        {
            if (index == 0 || processors[index - 1] is not BaseExportProcessor<Activity>)
            {
                processors.Insert(index, createRedaction());
            }
        }
    }

    private static NotSupportedException Unsupported(Exception? cause) =>
        new(
            "CPcode cannot put redaction before the exporters in this version of OpenTelemetry. "
                + "Update CPcode.OpenTelemetry, or use the version of OpenTelemetry that it depends on.",
            cause
        );

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "get_Processors")]
    private static extern List<BaseProcessor<Activity>> ProcessorsOf(
        [UnsafeAccessorType("OpenTelemetry.Trace.TracerProviderBuilderSdk, OpenTelemetry")] object builder
    );
}
