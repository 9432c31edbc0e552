using System.Net.Http.Headers;

namespace CPcode.Enforcement;

/// <summary>Checks the URL and the body of each request before it is sent.</summary>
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
        try
        {
            using var visit = guard.Begin("request to", request.RequestUri?.Host ?? "", adjust);
            var content = request.Content;
            if (content is not null)
            {
                visit.Expect(content.Headers.ContentLength);
                await content.CopyToAsync(visit.Body, cancellation).ConfigureAwait(false);
            }

            var transfer = new HttpTransfer(
                visit.Bytes,
                [.. PairsOf(request.Headers), .. PairsOf(content?.Headers)],
                files
            )
            {
                Url = request.RequestUri?.AbsoluteUri,
                SendsUrl = true,
                IsRequest = true,
            };
            var (decision, redacted) = await visit.CheckAsync(transfer, cancellation).ConfigureAwait(false);
            if (decision.Action == CpAction.Block)
            {
                throw new CpBlockedException(decision.Message, decision.Result);
            }

            if (content is not null)
            {
                request.Content = new CheckedContent(
                    content,
                    (HttpTransfer?)redacted ?? transfer,
                    redacted is not null
                );
            }
        }
        catch (RefusalException refusal)
        {
            throw new CpBlockedException(refusal.Message);
        }
    }

    /// <summary>The very bytes that were checked. The original may give others the next time, or none.</summary>
    private sealed class CheckedContent : ByteArrayContent
    {
        private readonly HttpContent _original;

        public CheckedContent(HttpContent original, HttpTransfer transfer, bool isRedacted)
            : base(transfer.Body.Array!, transfer.Body.Offset, transfer.Body.Count)
        {
            _original = original;
            foreach (var (name, values) in original.Headers.NonValidated)
            {
                if (!isRedacted || !HttpTransfer.DescribesBody(name))
                {
                    Headers.TryAddWithoutValidation(name, values);
                }
            }
        }

        protected override void Dispose(bool disposing)
        {
            if (disposing)
            {
                _original.Dispose();
            }

            base.Dispose(disposing);
        }
    }
}
