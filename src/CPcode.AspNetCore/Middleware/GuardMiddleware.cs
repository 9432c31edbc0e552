using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace CPcode.AspNetCore;

/// <summary>An endpoint's change to the app's policy.</summary>
internal sealed record EndpointPolicy(Action<CpPolicy> Adjust);

/// <summary>Checks a request's body before the endpoint can read it.</summary>
internal sealed class GuardMiddleware(RequestDelegate next, Guard guard, IFileReader files)
{
    public async Task InvokeAsync(HttpContext context)
    {
        var settings = context
            .GetEndpoint()
            ?.Metadata.Where(item => item is EndpointPolicy or DisableCPcodeAttribute)
            .ToList()
            ?? [];
        var hasBody = context.Features.Get<IHttpRequestBodyDetectionFeature>()?.CanHaveBody != false;
        if (!hasBody || settings is [.., DisableCPcodeAttribute])
        {
            await next(context);
            return;
        }

        // A group's change comes before its endpoint's.
        var adjust = settings
            .OfType<EndpointPolicy>()
            .Aggregate((Action<CpPolicy>?)null, (all, one) => all + one.Adjust);
        if (await CheckAsync(context.Request, adjust) is { } objection)
        {
            await objection.ExecuteAsync(context);
            return;
        }

        await next(context);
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
            request
                .Headers.Keys.Where(HttpTransfer.DescribesBody)
                .ToList()
                .ForEach(name => request.Headers.Remove(name));
            request.ContentLength = transfer.Body.Count;

            // A form that was read earlier still has the text.
            request.HttpContext.Features.Set<IFormFeature>(null);
        }
    }

    private async Task<IResult?> CheckAsync(HttpRequest request, Action<CpPolicy>? adjust)
    {
        try
        {
            using var visit = guard.Begin("upload to", Requests.RouteOf(request.HttpContext), adjust);
            var transfer = await Requests.ReceiveAsync(request, visit, files, isPassedOn: true);
            var (decision, redacted) = await visit.CheckAsync(transfer, request.HttpContext.RequestAborted);
            if (decision.Action == CpAction.Block)
            {
                return Requests.ToProblem(decision);
            }

            ReplaceBody(request, (HttpTransfer?)redacted ?? transfer, redacted is not null);
            return null;
        }
        catch (RefusalException refusal)
        {
            return Requests.ToProblem(refusal);
        }
    }
}
