using System.Text.RegularExpressions;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using OpenTelemetry.Logs;
using Serilog;
using Serilog.Formatting.Json;
using ILogger = Microsoft.Extensions.Logging.ILogger;

namespace CPcode.Adapters.Tests.Logging;

/// <summary>Real providers behind the redaction, which write to the console.</summary>
internal static partial class Providers
{
    /// <summary>What some work writes, without the times, ports and IDs whose digits may by chance spell a planted value's.</summary>
    public static string Output(Action work) => Random().Replace(Planted.Console(work), "");

    public static string Logged(string provider, Action<ILogger> log, Action<HostApplicationBuilder>? setUp = null) =>
        Written(provider, services => log(services.GetRequiredService<ILogger<LoggingTests>>()), setUp);

    public static string Written(
        string provider,
        Action<IServiceProvider> work,
        Action<HostApplicationBuilder>? setUp = null
    ) =>
        Output(() =>
        {
            var builder = Planted.Builder();
            setUp?.Invoke(builder);
            _ = provider switch
            {
                "simple" => builder.Logging.AddSimpleConsole(console => console.IncludeScopes = true),
                "json" => builder.Logging.AddJsonConsole(console => console.IncludeScopes = true),
                "enriched" => builder
                    .Logging.AddJsonConsole(console => console.IncludeScopes = true)
                    .EnableEnrichment(),
                "opentelemetry" => builder.Logging.AddOpenTelemetry(logs =>
                {
                    (logs.IncludeScopes, logs.IncludeFormattedMessage) = (true, true);
                    logs.AddConsoleExporter();
                }),
                _ => (object)
                    builder.Services.AddSerilog(serilog =>
                        serilog
                            .MinimumLevel.Debug()
                            .WriteTo.CPcodeRedacted(sinks => sinks.Console(new JsonFormatter(renderMessage: true)))
                    ),
            };
            builder.Logging.AddCPcodeRedaction();
            using var host = builder.Build();
            work(host.Services);
        });

    [GeneratedRegex(@"\d\.\d{3,}|(?<=127\.0\.0\.1):\d+|\b(?=\d*[a-f])[0-9a-f]{16,32}\b")]
    private static partial Regex Random();
}
