using System.Net.Http.Headers;

namespace CPcode.Enforcement;

/// <summary>Checks the URL, the headers and the body of each request before it is sent.</summary>
internal sealed class GuardHandler(Guard guard, IFileReader files, Action<CpPolicy>? adjust) : DelegatingHandler
{
    protected override async Task<HttpResponseMessage> SendAsync(
        HttpRequestMessage request,
        CancellationToken cancellationToken
    )
    {
        await CheckAsync(request, cancellationToken).ConfigureAwait(false);
        return await base.SendAsync(request, cancellationToken).ConfigureAwait(false);
    }

    protected override HttpResponseMessage Send(HttpRequestMessage request, CancellationToken cancellationToken)
    {
        CheckAsync(request, cancellationToken).GetAwaiter().GetResult();
        return base.Send(request, cancellationToken);
    }

    private static IEnumerable<KeyValuePair<string, string>> PairsOf(HttpHeaders? headers) =>
        headers?.NonValidated.Select(header => KeyValuePair.Create(header.Key, header.Value.ToString())) ?? [];

    private async Task CheckAsync(HttpRequestMessage request, CancellationToken cancellation)
    {
        var (settings, host, content) = (guard.SettingsFor(adjust), request.RequestUri?.Host ?? "", request.Content);
        var isGrpc = Framings.Of(content?.Headers.ContentType?.MediaType) == Framing.Grpc;
        var head = new HttpTransfer([], [.. PairsOf(request.Headers), .. PairsOf(content?.Headers)], files)
        {
            Url = request.RequestUri?.AbsoluteUri,
            SentUrl = request.RequestUri?.AbsoluteUri,
            SendsHeaders = true,
            IsRequest = true,
            OpensTunnel = request.Headers.Upgrade.Count > 0 || request.Method == HttpMethod.Connect,
        };
        try
        {
            using var visit = guard.Begin("request to", host, settings);
            var hasBody = content is not null && !isGrpc && visit.Expect(content.Headers.ContentLength);
            await (hasBody ? content!.CopyToAsync(visit.Body, cancellation) : Task.CompletedTask).ConfigureAwait(false);
            var transfer = head with { Body = visit.Bytes };
            var (decision, redacted) = await visit.CheckAsync(transfer, cancellation).ConfigureAwait(false);
            if (decision.Action == CpAction.Block)
            {
                throw new CpBlockedException(decision.Message, decision.Result);
            }

            if (hasBody)
            {
                request.Content = new CheckedContent(
                    content!,
                    ((HttpTransfer?)redacted ?? transfer).Body,
                    redacted is not null
                );
            }
        }
        catch (RefusalException refusal)
        {
            throw new CpBlockedException(refusal.Message);
        }

        if (isGrpc)
        {
            // The token of this call ends with the response's headers, and the messages go on.
            request.Content = new CheckedContent(content!, () =>
                new(
                    () => guard.Begin("message to", host, settings, isRoutine: true),
                    head with
                    {
                        SentUrl = null,
                        SendsHeaders = false,
                    },
                    CancellationToken.None
                )
            );
        }
    }
}
