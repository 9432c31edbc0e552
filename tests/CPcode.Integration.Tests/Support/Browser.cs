using System.Net;

namespace CPcode.Integration.Tests.Support;

/// <summary>Debian's Chromium, without a screen and without traffic of its own.</summary>
internal static class Browser
{
    /// <summary>Opens a page, whose script replaces it by "RESULT a|b RESULT", and gives those values.</summary>
    public static string[] ResultsOf(string url, TemporaryFolder folder)
    {
        string[] arguments =
        [
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--no-proxy-server",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            $"--user-data-dir={folder.PathOf("profile")}",
            // Chromium refuses to start as root with its sandbox on.
            .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
            // The page's clock stands still while it waits for an answer.
            "--virtual-time-budget=20000",
            "--dump-dom",
            url,
        ];
        return WebUtility
            .HtmlDecode(Programs.Run(folder.Root, "chromium", arguments).Split("RESULT")[1])
            .Trim()
            .Split('|');
    }
}
