using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;

namespace CPcode.Integration.Tests.Support;

/// <summary>A web server on loopback, which answers by a request's path and body.</summary>
internal sealed class WebSite(WebApplication app) : IAsyncDisposable
{
    public string Url => app.Urls.Single();

    public static async Task<WebSite> StartAsync(Func<string, byte[], Task<byte[]>> answer)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        builder.WebHost.ConfigureKestrel(kestrel => kestrel.Limits.MaxRequestBodySize = null);
        var app = builder.Build();
        app.Run(async context =>
        {
            using var body = new MemoryStream();
            await context.Request.Body.CopyToAsync(body);
            await context.Response.Body.WriteAsync(await answer(context.Request.Path.Value!, body.ToArray()));
        });
        await app.StartAsync();
        return new(app);
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();
}
