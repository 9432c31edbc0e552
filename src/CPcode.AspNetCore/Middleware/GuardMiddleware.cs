using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace CPcode.AspNetCore;

/// <summary>
/// Checks a request before the endpoint can read it, then each message that
/// follows, and the response if that is asked for.
/// </summary>
internal sealed class GuardMiddleware(RequestDelegate next, Guard guard, IFileReader files)
{
    public async Task InvokeAsync(HttpContext context)
    {
        var changes = context
            .GetEndpoint()
            ?.Metadata.Where(item => item is IEndpointPolicy or DisableCPcodeAttribute)
            .ToList()
            ?? [];
        if (changes is [.., DisableCPcodeAttribute])
        {
            await next(context);
            return;
        }

        // A group's change comes before its endpoint's.
        var adjust = changes
            .OfType<IEndpointPolicy>()
            .Aggregate((Action<CpPolicy>?)null, (all, one) => all + one.Adjust);
        var call = new Call(context, guard, guard.SettingsFor(adjust), files);
        var isGrpc = Framings.Of(context.Request.ContentType) == Framing.Grpc;
        var hasBody = context.Features.Get<IHttpRequestBodyDetectionFeature>()?.CanHaveBody != false;

        // An upgrade over HTTP/2 has a body that never ends, and one over HTTP/1.1 has none.
        var isTunnel = context.Features.Get<IHttpExtendedConnectFeature>()?.IsExtendedConnect == true;
        if (await CheckAsync(call, readsBody: hasBody && !isGrpc && !isTunnel) is { } objection)
        {
            await objection.WriteAsync(context);
            return;
        }

        WebSocketFeatures.InstallIfUpgradable(call);
        await (isGrpc ? GrpcRequest.RunAsync(call, RespondAsync) : RespondAsync(call));
    }

    private static void ReplaceBody(HttpRequest request, HttpTransfer transfer, bool isRedacted)
    {
        request.Body = new MemoryStream(
            transfer.Body.Array!,
            transfer.Body.Offset,
            transfer.Body.Count,
            writable: false
        );
        if (isRedacted)
        {
            Requests.DescribeAnew(request.Headers, transfer);

            // A form that was read earlier still has the text.
            request.HttpContext.Features.Set<IFormFeature>(null);
        }
    }

    private static async Task<Objection?> CheckAsync(Call call, bool readsBody)
    {
        var request = call.Context.Request;
        try
        {
            using var visit = call.Begin(readsBody ? "upload to" : "request to", isRoutine: !readsBody);
            var hasBody = readsBody && await Requests.ReceiveAsync(request, visit);
            var transfer = call.Head(isResponse: false) with { Body = hasBody ? visit.Bytes : [] };
            var (decision, redacted) = await visit.CheckAsync(transfer, call.Context.RequestAborted);
            if (decision.Action == CpAction.Block)
            {
                return Objection.To(decision);
            }

            if (hasBody)
            {
                ReplaceBody(request, (HttpTransfer?)redacted ?? transfer, redacted is not null);
            }

            return null;
        }
        catch (RefusalException refusal)
        {
            return Objection.To(refusal);
        }
    }

    private Task RespondAsync(Call call) =>
        call.Settings.Policy.CheckResponses ? CheckedResponse.RunAsync(call, next) : next(call.Context);
}
