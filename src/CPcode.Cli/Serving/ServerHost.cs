using System.Net;
using CPcode.Cli.Terminal;
using CPcode.Content;
using CPcode.Enforcement;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace CPcode.Cli.Serving;

/// <summary>Hosts the API, ICAP and the milter until it is told to stop, and then finishes what is under way.</summary>
internal static class ServerHost
{
    // A proxy keeps idle connections, and a mail server has one for each of its own.
    private const int ConnectionsPerRequest = 16;

    private static readonly TimeSpan TimeToReceive = TimeSpan.FromSeconds(30);

    public static async Task RunAsync(Listeners listeners, ScriptWatcher scripts, CpContentOptions content)
    {
        var settings = scripts.Load();
        List<(string Format, ListenOptions Listener)> bound = [];

        // An empty builder reads no files or variables, so nothing but the flags can open an address.
        var builder = WebApplication.CreateEmptyBuilder(new());
        AddLogging(builder.Logging);
        builder.Services.AddRoutingCore().AddSingleton(content);
        builder.Services.AddSingleton(services => new Guard(settings, services.GetRequiredService<ILoggerFactory>()));
        builder.Services.Configure<HostOptions>(host =>
            host.ShutdownTimeout = settings.Policy.TimeLimit + TimeToReceive
        );
        builder.WebHost.UseKestrelCore();
        builder.WebHost.ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxConcurrentConnections = (long)ConnectionsPerRequest * settings.ConcurrencyLimit;
            Listen(listeners.Http, "HTTP on http://{0}/", listener => listener);
            Listen(listeners.Icap, "ICAP on icap://{0}/dlp", listener => listener.UseCPcodeIcap(listeners.Peers));
            Listen(listeners.Milter, "milter on inet:{0}", listener => listener.UseCPcodeMilter(listeners.Peers));

            void Listen(IPEndPoint? address, string format, Func<ListenOptions, ListenOptions> use)
            {
                if (address is not null)
                {
                    kestrel.Listen(address, listener => bound.Add((format, use(listener))));
                }
            }
        });

        await using var app = builder.Build();
        app.Use(new Gate(listeners.Key).InvokeAsync);
        app.MapCPcodeApi();
        app.MapGet("/healthz", context => context.Response.WriteAsync("ok\n"));
        MapFile(app, "/", "page.html", "text/html");
        MapFile(app, "/page.css", "page.css", "text/css");
        MapFile(app, "/page.js", "page.js", "text/javascript");

        await StartAsync(app);
        bound.ForEach(one =>
            Screen.Error.Line(
                $"Serving {one.Format.Replace("{0}", $"{one.Listener.IPEndPoint}", StringComparison.Ordinal)}"
            )
        );
        await scripts.FollowAsync(app.Services.GetRequiredService<Guard>(), app.Lifetime.ApplicationStopping);
        await app.WaitForShutdownAsync();
    }

    private static void AddLogging(ILoggingBuilder logging) =>
        logging
            .AddFilter("Microsoft", LogLevel.Warning)
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.None)
            .AddSimpleConsole(console =>
            {
                console.SingleLine = true;
                console.UseUtcTimestamp = true;
                console.TimestampFormat = "yyyy-MM-ddTHH:mm:ssZ ";
            });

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
