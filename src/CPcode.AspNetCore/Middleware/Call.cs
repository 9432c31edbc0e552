using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;

namespace CPcode.AspNetCore;

/// <summary>
/// One request to an endpoint, with the settings by which it, its messages and its response are checked.
/// </summary>
internal sealed record Call(HttpContext Context, Guard Guard, GuardSettings Settings, IFileReader Files)
{
    private readonly string _route = Requests.RouteOf(Context);

    /// <param name="entry">The kind of content, for the log.</param>
    /// <param name="isRoutine">
    /// Whether there are so many of its kind that a clean one is only worth a debug entry.
    /// </param>
    public Visit Begin(string entry, bool isRoutine) => Guard.Begin(entry, _route, Settings, isRoutine);

    /// <summary>The request's or the response's head, with no body.</summary>
    public HttpTransfer Head(bool isResponse) =>
        new([], Requests.PairsOf(isResponse ? Context.Response.Headers : Context.Request.Headers), Files)
        {
            Url = Context.Request.GetEncodedUrl(),
            SentUrl = isResponse ? null : Context.Request.GetEncodedPathAndQuery(),
            SendsHeaders = true,
            IsRequest = !isResponse,
            IsResponse = isResponse,
        };

    /// <summary>For the messages that follow a head, which has been checked.</summary>
    public Checkpoint OpenCheckpoint(bool isResponse) =>
        new(
            () => Begin(isResponse ? "message from" : "message to", isRoutine: true),
            Head(isResponse) with
            {
                SentUrl = null,
                SendsHeaders = false,
            },
            Context.RequestAborted
        );
}
