using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace CPcode.AspNetCore;

/// <summary>
/// Why something did not pass, and how the caller is told: by problem details, or by a status of gRPC.
/// </summary>
internal sealed record Objection(int Status, string Title, string Detail, string[]? Rules = null)
{
    private const string Blocked = "The content is blocked.";
    private const string GrpcPermissionDenied = "7";
    private const string GrpcUnavailable = "14";

    public static Objection To(RefusalException refusal) =>
        new(refusal.StatusCode, "The content was not checked.", refusal.Message);

    public static Objection To(Decision decision) =>
        new(
            StatusCodes.Status422UnprocessableEntity,
            Blocked,
            decision.Message,
            [.. decision.Objectors.Select(rule => rule.Name)]
        );

    /// <summary>A rule's own message is left out, since it may quote the content.</summary>
    public static Objection ToResponse(Decision decision) =>
        To(decision) with
        {
            Status = StatusCodes.Status403Forbidden,
            Detail = decision.Summary,
        };

    public static Objection To(CpBlockedException blocked) =>
        new(StatusCodes.Status403Forbidden, Blocked, blocked.Message);

    /// <summary>Takes the place of the response, or ends one that has started.</summary>
    public Task WriteAsync(HttpContext context)
    {
        var response = context.Response;
        var isGrpc =
            context.Request.ContentType?.StartsWith("application/grpc", StringComparison.OrdinalIgnoreCase) == true;
        var trailers = context.Features.Get<IHttpResponseTrailersFeature>()?.Trailers;
        if (isGrpc && !response.HasStarted)
        {
            response.Clear();
            response.ContentType = context.Request.ContentType;
            WriteGrpcStatus(response.Headers);
        }
        else if (isGrpc && trailers is { IsReadOnly: false })
        {
            WriteGrpcStatus(trailers);
        }
        else if (response.HasStarted)
        {
            // An orderly end would pass for the whole response.
            context.Abort();
        }
        else
        {
            var extensions = Rules is null ? null : new Dictionary<string, object?> { ["rules"] = Rules };
            return Results
                .Problem(Detail, statusCode: Status, title: Title, extensions: extensions)
                .ExecuteAsync(context);
        }

        return Task.CompletedTask;
    }

    private void WriteGrpcStatus(IHeaderDictionary headers)
    {
        headers.GrpcStatus = Status == StatusCodes.Status503ServiceUnavailable ? GrpcUnavailable : GrpcPermissionDenied;
        headers.GrpcMessage = Uri.EscapeDataString(Detail);
    }
}
