using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using CPcode.AspNetCore;
using CPcode.Content;
using CPcode.Content.Tests;
using CPcode.Enforcement;

namespace CPcode.Fuzz.Targets;

/// <summary>Holds the answers against a plain reading of RFC 3507.</summary>
internal sealed partial class IcapTarget : ProtocolTarget
{
    private const string Post =
        "POST /a?b=c HTTP/1.1\r\nHost: a.example\r\nContent-Type: text/plain; charset=utf-8\r\n\r\n";
    private const string Ok = "HTTP/1.1 200 OK\r\nContent-Encoding: identity\r\nX: a\r\n b\r\n\r\n";

    public override IEnumerable<byte[]> Samples(SampleSource source) =>
        new[] { "Hello, how are you?", Cards.Line }
            .SelectMany(body =>
                new[]
                {
                    "OPTIONS icap://a/dlp ICAP/1.0\r\n\r\n" + Request("Allow: 204\r\n", Chunks(body)),
                    Request("", Chunks(body)) + Request("Connection: close\r\n", Chunks(body)),
                    Request("Preview: 9\r\n", Chunks(body[..9]) + Chunks(body[9..])),
                    Request("Preview: 99\r\n", Chunks(body, "; ieof")),
                    $"RESPMOD icap://a/dlp ICAP/1.0\r\nEncapsulated: req-hdr=0, res-hdr={Post.Length}, res-body={Post.Length + Ok.Length}\r\n\r\n{Post}{Ok}{Chunks(body)}",
                }
            )
            .Select(Encoding.Latin1.GetBytes);

    protected override Task RunSession(Peer peer, Guard guard, ContentReader files) =>
        new IcapSession(peer, guard, files).RunAsync();

    protected override void CheckAnswers(string sent, string answers)
    {
        // No input can hold the tag, so it parts the answers. Each status stands before its tag.
        var pieces = answers.Split($"\r\nISTag: \"{Settings.Tag}\"\r\n");
        foreach (var (before, after) in pieces.Zip(pieces.Skip(1)))
        {
            var body = TakeRequest(ref sent);
            var passes =
                before.EndsWith("204 No Content", StringComparison.Ordinal)
                || (before.EndsWith("200 OK", StringComparison.Ordinal) && !NoPass().IsMatch(after));
            Require(!passes || (body is not null && !StartsWithCard(body)));
        }
    }

    private static string Request(string headers, string chunks) =>
        $"REQMOD icap://a/dlp ICAP/1.0\r\n{headers}Encapsulated: req-hdr=0, req-body={Post.Length}\r\n\r\n{Post}{chunks}";

    private static string Chunks(string body, string extension = "") =>
        $"{body.Length:x}\r\n{body}\r\n0{extension}\r\n\r\n";

    /// <summary>Gives the next request's body, or null if that is not whole.</summary>
    private static string? TakeRequest(ref string sent)
    {
        var head = Head().Match(sent).Value;
        var sections = Sections().Match(head);
        var start = head.Length + (sections.Success ? long.Parse(sections.Groups["offset"].Value, provider: null) : 0);
        if (head == "" || start > sent.Length)
        {
            return null;
        }

        sent = sent[(int)start..];
        if (!sections.Success || sections.Groups["kind"].Value == "null")
        {
            return "";
        }

        var body = TakeChunks(ref sent, out var isLast);
        if (body is null || isLast || !Preview().IsMatch(head))
        {
            return body;
        }

        return TakeChunks(ref sent, out _) is { } rest ? body + rest : null;
    }

    private static string? TakeChunks(ref string sent, out bool isLast)
    {
        var body = "";
        while (ChunkLine().Match(sent) is { Success: true } line)
        {
            var size = long.Parse(line.Groups["size"].Value, NumberStyles.HexNumber, provider: null);
            var end = line.Length + size < sent.Length ? sent.IndexOf('\n', line.Length + (int)size) : -1;
            if (end < 0)
            {
                break;
            }

            body += sent.Substring(line.Length, (int)size);
            sent = sent[(end + 1)..];
            if (size == 0)
            {
                isLast = line.Value.Split(';', StringSplitOptions.TrimEntries).Contains("ieof");
                return body;
            }
        }

        isLast = false;
        return null;
    }

    [GeneratedRegex(@"\A.*\n(?:.*\n)*?\r*\n")]
    private static partial Regex Head();

    [GeneratedRegex(
        @"\nEncapsulated\s*:(?:.|\n[ \t])*?(?<kind>\w+)-body\s*=\s*0*(?<offset>[0-9]{1,10})",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Sections();

    [GeneratedRegex(@"\nPreview\s*:", RegexOptions.IgnoreCase)]
    private static partial Regex Preview();

    [GeneratedRegex(@"\A\s*0*(?<size>[0-9a-fA-F]{1,8}).*\n")]
    private static partial Regex ChunkLine();

    [GeneratedRegex(@"\A(?:Connection: close\r\n)?(?:Methods: |Encapsulated: res-hdr.*\n\r\nHTTP/1.1 [45])")]
    private static partial Regex NoPass();
}
