using System.Diagnostics;
using BenchmarkDotNet.Attributes;
using CPcode.Rules;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Logging;
using OpenTelemetry;
using OpenTelemetry.Exporter;
using OpenTelemetry.Trace;

namespace CPcode.Benchmarks.Tracing;

/// <summary>A clean span of a web request, from its start until it is exported, with the default rules and without redaction.</summary>
/// <remarks>OTLP sends batches to a collector on loopback that only reads them. The console's output is thrown away.</remarks>
[MemoryDiagnoser(displayGenColumns: false)]
public class CleanSpan
{
    private const int Batch = 500;

    private static readonly ActivitySource Plain = new("Plain");
    private static readonly ActivitySource Redacted = new("Redacted");

    private WebApplication _collector = null!;
    private TracerProvider _plain = null!;
    private TracerProvider _redacting = null!;
    private int _order = 2048171;

    [Params("OTLP", "Console")]
    public string Exporter { get; set; } = "";

    [GlobalSetup]
    public async Task Start()
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Logging.ClearProviders();
        _collector = builder.Build();
        _collector.Run(context => context.Request.Body.CopyToAsync(Stream.Null));
        await _collector.StartAsync();
        _plain = Tracing(Plain).Build();
        _redacting = Tracing(Redacted).AddCPcodeRedaction(new(new CpScanner(ReadyRules.Default))).Build();
    }

    [GlobalCleanup]
    public async Task Stop()
    {
        _plain.Dispose();
        _redacting.Dispose();
        await _collector.DisposeAsync();
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Batch)]
    public void WithoutRedaction() => Trace(Plain, _plain);

    [Benchmark(OperationsPerInvoke = Batch)]
    public void WithDefaultRules() => Trace(Redacted, _redacting);

    private void Trace(ActivitySource source, TracerProvider provider)
    {
        var console = Console.Out;
        Console.SetOut(TextWriter.Null);
        for (var count = 0; count < Batch; count++)
        {
            // The tags are those of ASP.NET Core's instrumentation. No two paths are the same.
            using var span = source.StartActivity("GET /orders/{id}", ActivityKind.Server)!;
            span.SetTag("server.address", "shop.example.com")
                .SetTag("server.port", 443)
                .SetTag("http.request.method", "GET")
                .SetTag("url.scheme", "https")
                .SetTag("url.path", $"/orders/{_order++}")
                .SetTag("network.protocol.version", "1.1")
                .SetTag("user_agent.original", "Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0")
                .SetTag("http.route", "/orders/{id}")
                .SetTag("http.response.status_code", 200);
        }

        provider.ForceFlush();
        Console.SetOut(console);
    }

    private TracerProviderBuilder Tracing(ActivitySource source)
    {
        var tracing = Sdk.CreateTracerProviderBuilder().AddSource(source.Name);
        return Exporter == "Console"
            ? tracing.AddConsoleExporter()
            : tracing.AddOtlpExporter(options =>
                (options.Protocol, options.Endpoint) = (OtlpExportProtocol.HttpProtobuf, new(_collector.Urls.Single()))
            );
    }
}
