using System.Net;
using System.Text.Unicode;

namespace CPcode.Files;

/// <summary>Fetches a body from the granted origins, within the limits on size and time.</summary>
internal static class Fetcher
{
    private const int MaxRedirects = 10;
    private const int MaxUrlLength = 65_000;

    /// <summary>The URL in a script's argument, if it is well formed and its origin is granted.</summary>
    public static Uri FromArgument(CpString? text, CpGrants grants)
    {
        var written = text is { Length: <= MaxUrlLength } given && Utf8.IsValid(given.Span) ? given.ToString() : null;
        if (!Uri.TryCreate(written, UriKind.Absolute, out var url) || UrlOrigin.Of(url) is not { } origin)
        {
            throw new FileFailure(
                FileError.InvalidArgument,
                "A URL must be well formed, start with http:// or https://, and have no user name."
            );
        }

        return grants.Allows(origin)
            ? url
            : throw FileFailure.Denied(Describe(url), "Its origin is not in CpGrants.UrlOrigins.");
    }

    /// <summary>The URL for a message: without its query, which often holds a key.</summary>
    public static string Describe(Uri url) =>
        url.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped);

    public static FileContent Fetch(Uri url, CpGrants grants, CancellationToken cancellation)
    {
        var name = Describe(url);
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(grants.FetchTimeout);
        try
        {
            // Only an asynchronous read can be ended in the middle of a body.
            return FollowAsync(url, name, grants, deadline.Token).GetAwaiter().GetResult();
        }
        catch (Exception exception) when (exception is not FileFailure)
        {
            // Sockets, TLS, proxies and each decompressor have exceptions of their own.
            if (cancellation.IsCancellationRequested)
            {
                throw new FileFailure(FileError.InputOutput, $"{name}: The fetch was canceled.");
            }

            throw deadline.IsCancellationRequested
                ? new FileFailure(FileError.TimedOut, $"{name}: The fetch took longer than CpGrants.FetchTimeout.")
                : new FileFailure(FileError.InputOutput, $"{name}: {exception.GetBaseException().Message}");
        }
    }

    private static async Task<FileContent> FollowAsync(
        Uri url,
        string name,
        CpGrants grants,
        CancellationToken deadline
    )
    {
        for (var redirects = 0; redirects <= MaxRedirects; redirects++)
        {
            using var response = await HttpClients
                .For(url)
                .GetAsync(url, HttpCompletionOption.ResponseHeadersRead, deadline)
                .ConfigureAwait(false);
            if (
                (int)response.StatusCode is not (301 or 302 or 303 or 307 or 308)
                || response.Headers.Location is not { } location
            )
            {
                var body = await ReadBodyAsync(response, name, grants, deadline).ConfigureAwait(false);
                return new(name, body, response.Content.Headers.ContentType?.CharSet);
            }

            url = new Uri(url, location);
            if (UrlOrigin.Of(url) is not { } origin || !grants.Allows(origin))
            {
                throw FileFailure.Denied(
                    name,
                    $"It redirects to {Describe(url)}, whose origin is not in CpGrants.UrlOrigins."
                );
            }
        }

        throw new FileFailure(FileError.InputOutput, $"{name}: It redirects more than {MaxRedirects} times.");
    }

    private static async Task<byte[]> ReadBodyAsync(
        HttpResponseMessage response,
        string name,
        CpGrants grants,
        CancellationToken deadline
    )
    {
        if (!response.IsSuccessStatusCode)
        {
            throw new FileFailure(
                ErrorOf(response.StatusCode),
                $"{name}: The server answered with status {(int)response.StatusCode}."
            );
        }

        if (response.Content.Headers.ContentLength > grants.FileSizeLimit)
        {
            throw FileFailure.TooLarge(name, grants);
        }

        var body = new BoundedBuffer(grants.FileSizeLimit);
        var stream = await response.Content.ReadAsStreamAsync(deadline).ConfigureAwait(false);
        var bytes = await body.TryFillAsync(stream, deadline).ConfigureAwait(false) ? body.ToArray() : null;
        foreach (var coding in response.Content.Headers.ContentEncoding.Reverse())
        {
            deadline.ThrowIfCancellationRequested();
            bytes = bytes is null ? null : ContentCoding.Undo(coding, bytes, grants.FileSizeLimit);
        }

        return bytes ?? throw FileFailure.TooLarge(name, grants);
    }

    private static FileError ErrorOf(HttpStatusCode status) =>
        status switch
        {
            HttpStatusCode.NotFound or HttpStatusCode.Gone => FileError.NotFound,
            HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden => FileError.Denied,
            _ => FileError.InputOutput,
        };
}
