using System.Globalization;
using System.Net;
using System.Text;

namespace CPcode.AspNetCore;

/// <summary>An ICAP request (RFC 3507), up to its body.</summary>
internal sealed class IcapRequest
{
    private const int LongestChunkLine = 1024;

    private readonly Dictionary<string, byte[]> _sections = [];

    private IcapRequest(Head head) => Head = head;

    public Head Head { get; }

    public string Method => Head.Words[0];

    public bool IsResponse => Method == "RESPMOD";

    public bool HasBody { get; private set; }

    /// <summary>Whether the client still has the message, so that it need not be sent back.</summary>
    public bool KeepsMessage { get; private set; }

    /// <summary>The head of the HTTP message that is to be checked, as it came.</summary>
    public byte[] HttpHead => _sections.GetValueOrDefault(IsResponse ? "res-hdr" : "req-hdr") ?? [];

    /// <summary>The URL that the HTTP request asks for.</summary>
    public string? Url
    {
        get
        {
            if (!_sections.TryGetValue("req-hdr", out var bytes))
            {
                return null;
            }

            var request = Head.Parse(bytes);
            var target = Encoding.UTF8.GetString(Encoding.Latin1.GetBytes(request.Words[1]));
            return target.StartsWith('/') ? $"http://{request["Host"]}{target}" : target;
        }
    }

    public static async Task<IcapRequest> ReadAsync(Peer peer)
    {
        var request = new IcapRequest(await Head.ReadAsync(peer));
        if (request.Head.Words is not [_, _, "ICAP/1.0"])
        {
            throw new ProtocolViolationException("It does not speak ICAP.");
        }

        var allowed = request.Head["Allow"]?.Split(',', StringSplitOptions.TrimEntries) ?? [];
        request.KeepsMessage = allowed.Contains("204");
        await request.ReadSectionsAsync(peer);
        return request;
    }

    /// <summary>Reads the whole body, also the rest of one that came as a preview.</summary>
    public async Task ReadBodyAsync(Peer peer, Stream body)
    {
        var isWhole = !HasBody || await ReadChunksAsync(peer, body);
        if (Head["Preview"] is null)
        {
            return;
        }

        if (isWhole)
        {
            KeepsMessage = true;
            return;
        }

        peer.Write("ICAP/1.0 100 Continue\r\n\r\n");
        await peer.SendAsync();
        await ReadChunksAsync(peer, body);
    }

    /// <summary>Reads up to the last chunk, and tells whether that says that a preview holds the whole body.</summary>
    private static async Task<bool> ReadChunksAsync(Peer peer, Stream body)
    {
        while (true)
        {
            var fields = (await peer.ReadLineAsync(LongestChunkLine)).Split(';', StringSplitOptions.TrimEntries);
            if (!uint.TryParse(fields[0], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var size))
            {
                throw new ProtocolViolationException("A chunk has no size.");
            }

            await peer.CopyAsync(size, body);
            if (await peer.ReadLineAsync(LongestChunkLine) != "")
            {
                throw new ProtocolViolationException("A chunk is longer than it says, or has a trailer.");
            }

            if (size == 0)
            {
                return fields.Contains("ieof");
            }
        }
    }

    private static (string Name, int Offset) ParseSection(string section) =>
        section.Split('=', StringSplitOptions.TrimEntries) is [var name, var number]
        && int.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out var offset)
            ? (name, offset)
            : throw BadSections();

    private static ProtocolViolationException BadSections() => new("The Encapsulated header is wrong.");

    private async Task ReadSectionsAsync(Peer peer)
    {
        var listed = Head["Encapsulated"] ?? (Method == "OPTIONS" ? "null-body=0" : throw BadSections());
        var sections = Array.ConvertAll(listed.Split(','), ParseSection);
        if (sections[0].Offset != 0 || sections[^1].Name is not ("req-body" or "res-body" or "opt-body" or "null-body"))
        {
            throw BadSections();
        }

        HasBody = sections[^1].Name != "null-body";
        foreach (var (section, next) in sections.Zip(sections.Skip(1)))
        {
            var length = next.Offset - section.Offset;
            var isNewHead = section.Name is "req-hdr" or "res-hdr" && !_sections.ContainsKey(section.Name);
            if (!isNewHead || length is <= 0 or > Head.LongestHead)
            {
                throw BadSections();
            }

            _sections[section.Name] = await peer.ReadBytesAsync(length);
        }
    }
}
