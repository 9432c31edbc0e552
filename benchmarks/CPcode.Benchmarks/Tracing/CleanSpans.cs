using System.Diagnostics;
using CPcode.Rules;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Logging;
using OpenTelemetry;
using OpenTelemetry.Exporter;
using OpenTelemetry.Trace;

namespace CPcode.Benchmarks.Tracing;

/// <summary>Times the clean span of a web request from its start until it is exported, with the default rules and without redaction.</summary>
/// <remarks>The OTLP exporter sends batches to a collector on loopback, which only reads them.</remarks>
internal static class CleanSpans
{
    public const string Command = "spans";

    private const int Batch = 500;

    private static int _order = 2048171;

    public static async Task RunAsync()
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Logging.ClearProviders();
        await using var collector = builder.Build();
        collector.Run(context => context.Request.Body.CopyToAsync(Stream.Null));
        await collector.StartAsync();

        using ActivitySource plainSource = new("Plain"),
            redactedSource = new("Redacted");
        using var plain = Tracing(plainSource, collector).Build();
        using var redacting = Tracing(redactedSource, collector)
            .AddCPcodeRedaction(new(new CpScanner(ReadyRules.Default)))
            .Build();

        // The word "cards" is a label, so those spans take the full check.
        foreach (var (folder, step) in ((string, int)[])[("orders", 0), ("orders", 1), ("cards", 1)])
        {
            var times = Turns.Fastest(
                1000,
                Turns.WallClock,
                () => Trace(plainSource, plain, folder, step),
                () => Trace(redactedSource, redacting, folder, step)
            );
            var (without, with) = (times[0].TotalNanoseconds / Batch, times[1].TotalNanoseconds / Batch);
            Console.WriteLine(
                $"/{folder, -8} step {step}{with, 8:0} ns against {without:0} ns{with / without, 7:0.00}"
            );
        }
    }

    private static void Trace(ActivitySource source, TracerProvider provider, string folder, int step)
    {
        var (route, name) = ($"/{folder}/{{id}}", $"GET /{folder}/{{id}}");
        for (var count = 0; count < Batch; count++)
        {
            // The tags are those of ASP.NET Core's instrumentation. The path is new each time, unless the step is 0.
            using var span = source.StartActivity("Microsoft.AspNetCore.Hosting.HttpRequestIn", ActivityKind.Server)!;
            span.DisplayName = name;
            span.SetTag("server.address", "shop.example.com")
                .SetTag("server.port", 443)
                .SetTag("http.request.method", "GET")
                .SetTag("url.scheme", "https")
                .SetTag("url.path", $"/{folder}/{_order += step}")
                .SetTag("network.protocol.version", "1.1")
                .SetTag("user_agent.original", "Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0")
                .SetTag("http.route", route)
                .SetTag("http.response.status_code", 200);
        }

        provider.ForceFlush();
    }

    private static TracerProviderBuilder Tracing(ActivitySource source, WebApplication collector) =>
        Sdk.CreateTracerProviderBuilder()
            .AddSource(source.Name)
            .AddOtlpExporter(options =>
                (options.Protocol, options.Endpoint) = (OtlpExportProtocol.HttpProtobuf, new(collector.Urls.Single()))
            );
}
