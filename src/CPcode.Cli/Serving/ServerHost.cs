using System.Diagnostics.Metrics;
using System.Net;
using System.Security.Cryptography;
using CPcode.Cli.Terminal;
using CPcode.Enforcement;
using CPcode.Extensions;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using OpenTelemetry.Metrics;

namespace CPcode.Cli.Serving;

/// <summary>Hosts the API, ICAP and the milter until it is told to stop, and then finishes what is under way.</summary>
internal static class ServerHost
{
    // A proxy keeps idle connections, and a mail server has one for each of its own.
    private const int ConnectionsPerRequest = 16;
    private const int ThreadsPerProcessor = 4;

    private static readonly TimeSpan TimeToReceive = TimeSpan.FromSeconds(30);

    public static async Task RunAsync(Func<Metrics, ServerSettings> readSettings)
    {
        // With one thread for each processor, a few large uploads would keep them all from the short requests.
        ThreadPool.SetMinThreads(ThreadsPerProcessor * Environment.ProcessorCount, Environment.ProcessorCount);
        using var meter = new Meter(Metrics.MeterName);
        var metrics = new Metrics(meter);
        using var reloader = new Reloader(() => readSettings(metrics), meter);
        var settings = reloader.Settings;
        var log = new LogWriter(StandardStream.Output);
        meter.CreateObservableCounter(
            "cpcode.log.lost",
            () => log.Lost,
            "{entry}",
            "Entries of the log that were dropped."
        );

        // An empty builder reads no files or variables, so nothing but the flags and
        // the settings file can open an address.
        var builder = WebApplication.CreateEmptyBuilder(new());
        ServerLog.AddTo(builder.Logging, log, settings.LogsJson);
        AddServices(builder.Services, settings, metrics);
        List<(string Format, ListenOptions Listener)> gateways = [];
        builder.WebHost.UseKestrelCore().UseKestrelHttpsConfiguration();
        builder.WebHost.ConfigureKestrel(kestrel => Listen(kestrel, settings, gateways));

        await using var app = builder.Build();
        MapRoutes(app, settings, log);
        await StartAsync(app);
        Announce(app, gateways);

        // It is not waited for, since a reload may be stuck in its initializers or on standard error.
        var (guard, stopping) = (app.Services.GetRequiredService<Guard>(), app.Lifetime.ApplicationStopping);
        new Thread(() => reloader.Follow(guard, stopping)) { IsBackground = true }.Start();
        await app.WaitForShutdownAsync();
        log.Finish();
    }

    private static void AddServices(IServiceCollection services, ServerSettings settings, Metrics metrics)
    {
        // Only the guard may hold the first rules, or they would stay in memory after a reload.
        services.AddSingleton(provider => new Guard(
            settings.Scripts.Load(),
            provider.GetRequiredService<ILoggerFactory>(),
            metrics
        ));
        services.AddRoutingCore().AddSingleton(settings.Content);
        services
            .AddOptions<HostOptions>()
            .Configure<Guard>((host, guard) => host.ShutdownTimeout = guard.Settings.Policy.TimeLimit + TimeToReceive);
        services
            .AddOpenTelemetry()
            .WithMetrics(meters =>
                meters
                    .AddMeter(Metrics.MeterName, "System.Runtime", "Microsoft.AspNetCore.Server.Kestrel")
                    .AddPrometheusExporter()
            );
    }

    private static void Listen(
        KestrelServerOptions kestrel,
        ServerSettings settings,
        List<(string Format, ListenOptions Listener)> gateways
    )
    {
        var (listeners, guard) = (settings.Listeners, kestrel.ApplicationServices.GetRequiredService<Guard>());
        kestrel.AddServerHeader = false;
        kestrel.Limits.MaxConcurrentConnections = (long)ConnectionsPerRequest * guard.Settings.ConcurrencyLimit;
        kestrel.Configure(settings.Kestrel);
        if (listeners.Http is { } http)
        {
            kestrel.Listen(http);
        }

        Add(listeners.Icap, "ICAP on icap://{0}/dlp", listener => listener.UseCPcodeIcap(listeners.Peers));
        Add(listeners.Milter, "milter on inet:{0}", listener => listener.UseCPcodeMilter(listeners.Peers));

        void Add(IPEndPoint? address, string format, Func<ListenOptions, ListenOptions> use)
        {
            if (address is not null)
            {
                kestrel.Listen(address, listener => gateways.Add((format, use(listener))));
            }
        }
    }

    private static void MapRoutes(WebApplication app, ServerSettings settings, LogWriter log)
    {
        app.Use(new Gate(settings.Listeners.Key).InvokeAsync);
        app.MapCPcodeApi();
        app.MapGet("/healthz", context => context.Response.WriteAsync("ok\n"));
        app.MapGet("/readyz", new Readiness(log, settings.Content).AnswerAsync);
        app.MapPrometheusScrapingEndpoint(Gate.MetricsPath);
        MapFile(app, "/", "page.html", "text/html");
        MapFile(app, "/page.css", "page.css", "text/css");
        MapFile(app, "/page.js", "page.js", "text/javascript");
    }

    private static async Task StartAsync(WebApplication app)
    {
        try
        {
            await app.StartAsync();
        }
        catch (System.Net.Sockets.SocketException failure)
        {
            throw new UsageException($"It cannot listen there. {failure.Message}");
        }
        catch (Exception failure) when (failure is InvalidOperationException or CryptographicException)
        {
            throw new UsageException($"Kestrel's settings are wrong. {failure.Message}");
        }
    }

    /// <summary>Kestrel lists every address as one of HTTP, also those of ICAP and the milter.</summary>
    private static void Announce(WebApplication app, List<(string Format, ListenOptions Listener)> gateways)
    {
        foreach (var url in app.Urls.Except(gateways.Select(gateway => $"http://{gateway.Listener.IPEndPoint}")))
        {
            Screen.Error.Line($"Serving HTTP on {url}/");
        }

        foreach (var (format, listener) in gateways)
        {
            Screen.Error.Line($"Serving {format.Replace("{0}", $"{listener.IPEndPoint}", StringComparison.Ordinal)}");
        }
    }

    private static void MapFile(WebApplication app, string path, string resource, string type) =>
        app.MapGet(path, async context =>
        {
            await using var file = typeof(ServerHost).Assembly.GetManifestResourceStream(resource)!;
            context.Response.ContentType = $"{type}; charset=utf-8";
            context.Response.Headers.ContentSecurityPolicy =
                "default-src 'self'; frame-ancestors 'none'; form-action 'none'";
            await file.CopyToAsync(context.Response.Body);
        });
}
