using System.Buffers;
using System.Net;
using System.Text;

namespace CPcode.Enforcement;

/// <summary>
/// Turns a URL and headers into parts. The message's own credentials go into one where the rules for secrets are off.
/// </summary>
/// <example>
/// <c>?q=shoes&amp;api_key=k1</c> gives the URL <c>?q=shoes&amp;</c> and the credential <c>api_key=k1</c>.
/// </example>
internal sealed class HttpHead
{
    // "code" and "state" are OAuth's.
    private static readonly SearchValues<string> CredentialWords = SearchValues.Create(
        [
            "auth",
            "token",
            "key",
            "secret",
            "sess",
            "sid",
            "jwt",
            "assertion",
            "sig",
            "credential",
            "code",
            "state",
            "protocol",
        ],
        StringComparison.OrdinalIgnoreCase
    );

    private static readonly SearchValues<string> PasswordWords = SearchValues.Create(
        ["pass", "pwd"],
        StringComparison.OrdinalIgnoreCase
    );

    private static readonly SearchValues<char> InToken = SearchValues.Create(
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-._~+/"
    );

    private readonly StringBuilder _credentials = new();

    public static IEnumerable<CpPart> PartsOf(string? url, IEnumerable<KeyValuePair<string, string>> headers)
    {
        var head = new HttpHead();
        var (target, lines) = (new StringBuilder(), new StringBuilder());
        head.AddUrl(url, target);
        foreach (var (name, value) in headers)
        {
            head.AddHeader(name, value, lines);
        }

        return
        [
            new("URL", target.ToString()) { IsMetadata = true },
            new("headers", lines.ToString()) { IsMetadata = true },
            new("credentials", head._credentials.ToString()) { IsMetadata = true, HoldsCredentials = true },
        ];
    }

    /// <summary>Proxies and sign-in libraries put their tokens under any name.</summary>
    private static bool IsCredential(ReadOnlySpan<char> name, ReadOnlySpan<char> value) =>
        name.ContainsAny(CredentialWords)
        || (!value.TrimEnd('=').ContainsAnyExcept(InToken) && !name.ContainsAny(PasswordWords));

    /// <summary>Whether a header only says between which machines the message travels.</summary>
    private static bool IsRoute(string value) =>
        value.Contains('.', StringComparison.Ordinal)
        && Array.TrueForAll(value.Split(',', StringSplitOptions.TrimEntries), hop => IPEndPoint.TryParse(hop, out _));

    private static bool Is(string header, string name) => header.Equals(name, StringComparison.OrdinalIgnoreCase);

    private void AddHeader(string name, string value, StringBuilder lines)
    {
        if (Is(name, "Referer") || Is(name, "Location"))
        {
            AddUrl(value, lines.Append(name).Append(": "));
            lines.Append('\n');
        }
        else if (Is(name, "Cookie") || Is(name, "Set-Cookie"))
        {
            AddPairs(value, ';', lines.Append("Cookie: "), IsCredential);
            lines.Append('\n');
        }
        else if (!IsRoute(value))
        {
            (IsCredential(name, value) ? _credentials : lines).Append(name).Append(": ").Append(value).Append('\n');
        }
    }

    private void AddUrl(ReadOnlySpan<char> url, StringBuilder text)
    {
        var query = url.IndexOf('?') is >= 0 and var mark ? mark + 1 : url.Length;
        AddPairs(url[query..], '&', text.Append(url[..query]), static (name, _) =>
            name.ContainsAny(CredentialWords) && !IsSearch(name)
        );

        static bool IsSearch(ReadOnlySpan<char> name) => name.Contains("keyword", StringComparison.OrdinalIgnoreCase);
    }

    private void AddPairs(
        ReadOnlySpan<char> pairs,
        char separator,
        StringBuilder text,
        Func<ReadOnlySpan<char>, ReadOnlySpan<char>, bool> isCredential
    )
    {
        foreach (var range in pairs.Split(separator))
        {
            var pair = pairs[range];
            if (pair.IndexOf('=') is > 0 and var sign && isCredential(pair[..sign], pair[(sign + 1)..]))
            {
                // The mark keeps it a query, in which a plus sign is a space.
                _credentials.Append('?').Append(pair.TrimStart()).Append('\n');
            }
            else
            {
                text.Append(pair).Append(range.End.Value < pairs.Length ? $"{separator}" : "");
            }
        }
    }
}
