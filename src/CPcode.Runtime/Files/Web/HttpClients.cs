namespace CPcode.Files;

/// <summary>
/// The clients that all contexts share. They keep no cookies, send no credentials and follow no redirects.
/// </summary>
internal static class HttpClients
{
    private static readonly HttpClient Direct = Create(useProxy: false);
    private static readonly HttpClient BySystemProxy = Create(useProxy: true);

    /// <summary>A proxy would take a loopback address for its own, which is not what the host granted.</summary>
    public static HttpClient For(Uri url) => url.IsLoopback ? Direct : BySystemProxy;

    private static HttpClient Create(bool useProxy)
    {
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            UseProxy = useProxy,

            // So that a long-lived process sees changes in DNS.
            PooledConnectionLifetime = TimeSpan.FromMinutes(2),
        };
        return new HttpClient(handler)
        {
            Timeout = Timeout.InfiniteTimeSpan,
            DefaultRequestHeaders = { { "User-Agent", "CPcode" }, { "Accept-Encoding", "gzip, deflate, br" } },
        };
    }
}
