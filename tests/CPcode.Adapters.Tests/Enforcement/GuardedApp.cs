using System.Collections.Concurrent;
using CPcode.Extensions;
using CPcode.Rules;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace CPcode.Adapters.Tests.Enforcement;

/// <summary>A web app on loopback whose endpoints give back what reached them. <c>/open</c> is not checked.</summary>
internal sealed class GuardedApp : ILoggerProvider, ILogger, IAsyncDisposable
{
    private WebApplication _app = null!;

    public ConcurrentQueue<string> Log { get; } = [];

    public HttpClient Client { get; } = new(new SocketsHttpHandler { UseProxy = false });

    public IServiceProvider Services => _app.Services;

    /// <summary>A client with the handler.</summary>
    public HttpClient Partner
    {
        get
        {
            var client = _app.Services.GetRequiredService<IHttpClientFactory>().CreateClient("partner");
            client.BaseAddress = Client.BaseAddress;
            return client;
        }
    }

    public static async Task<GuardedApp> StartAsync(
        Action<CPcodeOptions>? configure = null,
        Action<WebApplication>? before = null,
        Action<WebApplicationBuilder>? add = null,
        Action<WebApplication>? map = null
    )
    {
        var guarded = new GuardedApp();
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        builder.Logging.AddProvider(guarded).AddFilter((category, _) => category == "CPcode.Decisions");
        builder.Services.AddRouting().AddCPcode(ReadyRules.Default, configure);
        builder
            .Services.AddHttpClient("partner")
            .AddCPcodeHandler()
            .ConfigurePrimaryHttpMessageHandler(() => new SocketsHttpHandler { UseProxy = false });

        add?.Invoke(builder);
        var app = builder.Build();
        before?.Invoke(app);
        app.UseCPcode();
        map?.Invoke(app);
        app.Map("/echo", Echo);
        app.Map("/open", Echo).DisableCPcode();
        app.MapPost("/redacted", Echo).WithCPcodePolicy(policy => policy.DefaultAction = CpAction.Redact);
        await app.StartAsync();
        (guarded._app, guarded.Client.BaseAddress) = (app, new(app.Urls.Single()));
        return guarded;
    }

    public async Task<(int Status, string Body)> PostAsync(string path, HttpContent content)
    {
        using var response = await Client.PostAsync(path, content);
        return ((int)response.StatusCode, await response.Content.ReadAsStringAsync());
    }

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        await _app.DisposeAsync();
    }

    ILogger ILoggerProvider.CreateLogger(string categoryName) => this;

    IDisposable? ILogger.BeginScope<TState>(TState state) => null;

    bool ILogger.IsEnabled(LogLevel logLevel) => true;

    void ILogger.Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter
    ) => Log.Enqueue(formatter(state, exception));

    void IDisposable.Dispose() { }

    private static Task Echo(HttpContext context) =>
        context.Request.BodyReader.CopyToAsync(context.Response.BodyWriter);
}
