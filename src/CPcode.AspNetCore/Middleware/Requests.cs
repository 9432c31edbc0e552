using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;

namespace CPcode.AspNetCore;

/// <summary>What the middleware and the API do alike with a request.</summary>
internal static class Requests
{
    /// <summary>The route's pattern, since a path may hold anything.</summary>
    public static string RouteOf(HttpContext context) =>
        (context.GetEndpoint() as RouteEndpoint)?.RoutePattern.RawText ?? "(no route)";

    /// <exception cref="RefusalException">The body is beyond a limit.</exception>
    /// <exception cref="InvalidOperationException">The body has been read already, and would pass for an empty one.</exception>
    public static async Task<HttpTransfer> ReceiveAsync(
        HttpRequest request,
        Visit visit,
        IFileReader files,
        bool isPassedOn
    )
    {
        visit.Expect(request.ContentLength);
        if (request.Body.CanSeek)
        {
            request.Body.Position = 0;
        }

        await request.Body.CopyToAsync(visit.Body, request.HttpContext.RequestAborted);
        var wasRead =
            request.ContentLength > 0
            || request.HttpContext.Features.Get<IFormFeature>()?.Form is { Count: > 0 } or { Files.Count: > 0 };
        if (wasRead && visit.Body.Length == 0)
        {
            throw new InvalidOperationException(
                "The body was read before it could be checked. Call UseCPcode earlier."
            );
        }

        var headers = request.Headers.SelectMany(
            header => header.Value,
            (header, value) => KeyValuePair.Create(header.Key, value ?? "")
        );
        return new(visit.Bytes, [.. headers], files) { Url = request.GetEncodedUrl(), IsRequest = isPassedOn };
    }

    public static IResult ToProblem(RefusalException refusal) =>
        Results.Problem(refusal.Message, statusCode: refusal.StatusCode, title: "The content was not checked.");

    public static IResult ToProblem(Decision decision) =>
        Results.Problem(
            decision.Message,
            statusCode: StatusCodes.Status422UnprocessableEntity,
            title: "The content is blocked.",
            extensions: new Dictionary<string, object?>
            {
                ["rules"] = decision.Objectors.Select(rule => rule.Name).ToArray(),
            }
        );
}
