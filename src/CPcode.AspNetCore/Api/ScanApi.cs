using System.Buffers;
using System.Text.Json;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.Http.Features;

namespace CPcode.AspNetCore;

/// <summary>The endpoints that <c>openapi.json</c> describes.</summary>
internal sealed class ScanApi(Guard guard, ContentReader files)
{
    private const string Json = "application/json; charset=utf-8";

    public static async Task DescribeAsync(HttpContext context)
    {
        await using var document = typeof(ScanApi).Assembly.GetManifestResourceStream("openapi.json")!;
        context.Response.ContentType = Json;
        await document.CopyToAsync(context.Response.Body);
    }

    public Task ScanAsync(HttpContext context) => CheckAsync(context, adjust: null, async (transfer, decision, _) =>
        {
            var answer = new ArrayBufferWriter<byte>();
            using (var json = new Utf8JsonWriter(answer))
            {
                ScanAnswer.Write(json, decision, new(transfer.Body));
            }

            (context.Response.ContentType, context.Response.ContentLength) = (Json, answer.WrittenCount);
            await context.Response.BodyWriter.WriteAsync(answer.WrittenMemory, context.RequestAborted);
        });

    public Task RedactAsync(HttpContext context) =>
        CheckAsync(context, RedactAll, async (transfer, decision, redacted) =>
        {
            if (decision.Action == CpAction.Block)
            {
                await Objection.To(decision).WriteAsync(context);
                return;
            }

            // What comes back is the caller's own, and no browser may run it as a page of ours.
            var headers = context.Response.Headers;
            headers.ContentType = context.Request.ContentType ?? "text/plain; charset=utf-8";
            headers.ContentEncoding = redacted is null ? context.Request.Headers.ContentEncoding : default;
            (headers.ContentSecurityPolicy, headers.XContentTypeOptions) = ("sandbox", "nosniff");
            await context.Response.Body.WriteAsync((redacted ?? transfer).Body, context.RequestAborted);
        });

    private static void RedactAll(CpPolicy policy)
    {
        policy.Actions.Clear();
        policy.DefaultAction = CpAction.Redact;
        policy.BlockIncomplete = true;
        policy.BlockSetAside = false;

        // What comes back unread would pass for redacted.
        policy.CountsSkippedAsIncomplete = true;
        policy.Pictures = CpPictures.Incomplete;
    }

    private async Task CheckAsync(
        HttpContext context,
        Action<CpPolicy>? adjust,
        Func<HttpTransfer, Decision, HttpTransfer?, Task> answer
    )
    {
        context.Response.Headers["X-Request-Id"] = context.TraceIdentifier;

        // The policy has its own limit.
        if (context.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } size)
        {
            size.MaxRequestBodySize = null;
        }

        try
        {
            using var visit = guard.Begin(
                "call of",
                Requests.RouteOf(context),
                guard.SettingsFor(adjust) with
                {
                    IsQuestion = true,
                },
                origin: new(context.TraceIdentifier, $"{context.Connection.RemoteIpAddress}")
            );
            await Requests.ReceiveAsync(context.Request, visit);
            var transfer = new HttpTransfer(visit.Bytes, Requests.PairsOf(context.Request.Headers), files)
            {
                Url = context.Request.GetEncodedUrl(),
                IsRequest = false,
            };
            var (decision, redacted) = await visit.CheckAsync(transfer, context.RequestAborted);
            await answer(transfer, decision, (HttpTransfer?)redacted);
        }
        catch (RefusalException refusal)
        {
            await Objection.To(refusal).WriteAsync(context);
        }
        catch (BadHttpRequestException broken)
        {
            // A body that is cut short is the caller's fault, and no error of the server's.
            context.Response.StatusCode = broken.StatusCode;
        }
        catch (ConnectionResetException)
        {
            context.Abort();
        }
    }
}
