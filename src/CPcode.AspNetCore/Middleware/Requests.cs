using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;

namespace CPcode.AspNetCore;

/// <summary>What the middleware and the API do alike with a request.</summary>
internal static class Requests
{
    /// <summary>The route's pattern, since a path may hold anything.</summary>
    public static string RouteOf(HttpContext context) =>
        (context.GetEndpoint() as RouteEndpoint)?.RoutePattern.RawText ?? "(no route)";

    /// <summary>Takes the body into the visit, unless <see cref="Visit.Expect"/> says that it passes unread.</summary>
    /// <exception cref="RefusalException">The body is beyond a limit.</exception>
    /// <exception cref="InvalidOperationException">
    /// The body has been read already, and would pass for an empty one.
    /// </exception>
    public static async Task<bool> ReceiveAsync(HttpRequest request, Visit visit)
    {
        if (!visit.Expect(request.ContentLength))
        {
            return false;
        }

        if (request.Body.CanSeek)
        {
            request.Body.Position = 0;
        }

        await visit.ReceiveAsync(request.Body, request.HttpContext.RequestAborted);
        var wasRead =
            request.ContentLength > 0
            || request.HttpContext.Features.Get<IFormFeature>()?.Form is { Count: > 0 } or { Files.Count: > 0 };
        if (wasRead && visit.Body.Length == 0)
        {
            throw new InvalidOperationException(
                "The body was read before it could be checked. Call UseCPcode earlier."
            );
        }

        return true;
    }

    public static List<KeyValuePair<string, string>> PairsOf(IHeaderDictionary headers) =>
        [
            .. headers.SelectMany(
                header => header.Value,
                (header, value) => KeyValuePair.Create(header.Key, value ?? "")
            ),
        ];

    /// <summary>Makes headers fit a body that was redacted.</summary>
    public static void DescribeAnew(IHeaderDictionary headers, HttpTransfer redacted)
    {
        headers.Keys.Where(HttpTransfer.DescribesBody).ToList().ForEach(name => headers.Remove(name));
        headers.ContentLength = redacted.Body.Count;
    }
}
