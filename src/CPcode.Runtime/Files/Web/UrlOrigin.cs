namespace CPcode.Files;

/// <summary>The scheme, host and port that a request would go to.</summary>
internal readonly record struct UrlOrigin(string Scheme, string Host, int Port)
{
    /// <summary>
    /// The origin of an HTTP or HTTPS URL, or null. One with a user name has none,
    /// since that serves to disguise the host.
    /// </summary>
    public static UrlOrigin? Of(Uri url)
    {
        try
        {
            return url is { Scheme: "http" or "https", UserInfo: "" } ? new(url.Scheme, url.IdnHost, url.Port) : null;
        }
        catch (UriFormatException)
        {
            // An international name is only checked when it is converted.
            return null;
        }
    }

    /// <summary>Reads an origin and nothing more, or gives null.</summary>
    public static UrlOrigin? Parse(string? text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var url) && url is { PathAndQuery: "/", Fragment: "" }
            ? Of(url)
            : null;
}
