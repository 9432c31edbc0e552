using System.Net;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace CPcode.Cli.Serving;

/// <summary>Keeps callers without the key, and the pages of other sites, from the API and the metrics.</summary>
internal sealed class Gate(string? key)
{
    public const string MetricsPath = "/metrics";

    private readonly byte[]? _expected = key is null ? null : HashOf($"Bearer {key}");

    public Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        if (
            HttpMethods.IsGet(request.Method)
            && !request.Path.StartsWithSegments(MetricsPath, StringComparison.OrdinalIgnoreCase)
        )
        {
            return next(context);
        }

        if (IsFromOtherSite(request))
        {
            return Results
                .Problem("Pages of other sites cannot use this server.", statusCode: 403)
                .ExecuteAsync(context);
        }

        if (
            _expected is not null
            && !CryptographicOperations.FixedTimeEquals(_expected, HashOf($"{request.Headers.Authorization}"))
        )
        {
            context.Response.Headers.WWWAuthenticate = "Bearer";
            return Results
                .Problem("Send the server's key as 'Authorization: Bearer KEY'.", statusCode: 401)
                .ExecuteAsync(context);
        }

        return next(context);
    }

    private static byte[] HashOf(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));

    public static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    private bool IsFromOtherSite(HttpRequest request)
    {
        string? origin = request.Headers.Origin;
        var isOwnOrigin = origin is null || origin == $"http://{request.Host}" || origin == $"https://{request.Host}";

        // Another site can make its own name lead here, and is then its own origin. But it has no key.
        return !isOwnOrigin || (_expected is null && !IsLoopback(request.Host.Host));
    }
}
