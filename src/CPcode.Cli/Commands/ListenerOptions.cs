using System.CommandLine;
using System.Net;
using CPcode.Cli.Serving;

namespace CPcode.Cli.Commands;

/// <summary>The options that say where a server listens, and to whom.</summary>
internal sealed class ListenerOptions
{
    private const string KeyVariable = "CPCODE_API_KEY";
    private const string DefaultAddress = "127.0.0.1:8344";
    private const int ShortestKey = 16;

    private readonly Option<string?> _http = Address(
        "--http",
        $"Serves the API and its page. With no address at all, this is {DefaultAddress}."
    );
    private readonly Option<string?> _icap = Address("--icap", "Serves a web proxy, as the ICAP service /dlp.");
    private readonly Option<string?> _milter = Address("--milter", "Serves a mail server, as a milter.");
    private readonly Option<string[]> _peers = new("--allow-peer")
    {
        HelpName = "NETWORK",
        Description =
            "An address or a network, such as 10.0.0.0/24, that may use ICAP and the milter. May be repeated.",
    };

    public ListenerOptions(Command command)
    {
        foreach (var option in new Option[] { _http, _icap, _milter, _peers })
        {
            command.Add(option);
        }
    }

    /// <param name="arguments">The options.</param>
    /// <param name="urls">Further addresses for HTTP, from Kestrel's settings.</param>
    public Listeners Read(ParseResult arguments, string[] urls)
    {
        var (icap, milter) = (EndPointOf(arguments.GetValue(_icap)), EndPointOf(arguments.GetValue(_milter)));
        var hasOtherAddress = icap is not null || milter is not null || urls.Length > 0;
        var http = EndPointOf(arguments.GetValue(_http) ?? (hasOtherAddress ? null : DefaultAddress));
        var isHttpOpen = Array.FindAll(urls, IsOpen).Length > 0 || IsOpen(http);
        var peers = Array.ConvertAll(arguments.GetValue(_peers) ?? [], NetworkOf);
        var key = Environment.GetEnvironmentVariable(KeyVariable) is { Length: > 0 } given ? given : null;
        if (key?.Length < ShortestKey || (key is null && isHttpOpen))
        {
            throw new UsageException(
                $"HTTP beyond loopback needs a key in {KeyVariable}, and a key needs at least {ShortestKey} characters."
            );
        }

        if (peers.Length == 0 && (IsOpen(icap) || IsOpen(milter)))
        {
            throw new UsageException("ICAP and the milter have no login, so beyond loopback they need --allow-peer.");
        }

        return new(http, icap, milter, peers, key);
    }

    private static Option<string?> Address(string name, string description) =>
        new(name) { HelpName = "ADDRESS", Description = description };

    private static bool IsOpen(IPEndPoint? address) => address is not null && !IPAddress.IsLoopback(address.Address);

    /// <summary>Kestrel listens on every address for any host's name but localhost.</summary>
    private static bool IsOpen(string url)
    {
        try
        {
            var address = Microsoft.AspNetCore.Http.BindingAddress.Parse(url);
            return !address.IsUnixPipe && !Gate.IsLoopback(address.Host);
        }
        catch (FormatException)
        {
            throw new UsageException($"Kestrel's endpoint '{url}' is no URL such as https://127.0.0.1:8443.");
        }
    }

    private static IPEndPoint? EndPointOf(string? address)
    {
        if (address is null)
        {
            return null;
        }

        var numeric = address.StartsWith("localhost:", StringComparison.OrdinalIgnoreCase)
            ? $"127.0.0.1{address["localhost".Length..]}"
            : address;
        return
            IPEndPoint.TryParse(numeric, out var parsed)
            && numeric.EndsWith($":{parsed.Port}", StringComparison.Ordinal)
            ? parsed
            : throw new UsageException(
                $"'{address}' is not HOST:PORT. The host is localhost or an IP address, as in 127.0.0.1:1344 or [::1]:1344."
            );
    }

    private static IPNetwork NetworkOf(string peer)
    {
        if (IPAddress.TryParse(peer, out var single))
        {
            return new(single, 8 * single.GetAddressBytes().Length);
        }

        return IPNetwork.TryParse(peer, out var network)
            ? network
            : throw new UsageException($"'{peer}' is neither an IP address nor a network such as 10.0.0.0/24.");
    }
}
