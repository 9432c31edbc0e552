using System.Net;
using System.Text;

namespace CPcode.AspNetCore;

/// <summary>The first line and the headers of an ICAP or HTTP message.</summary>
internal sealed record Head(string[] Words, List<KeyValuePair<string, string>> Headers)
{
    public const int LongestHead = 128 << 10;

    public string? this[string name] =>
        Headers.Find(header => header.Key.Equals(name, StringComparison.OrdinalIgnoreCase)).Value;

    public static async Task<Head> ReadAsync(Peer peer)
    {
        List<string> lines = [];
        var room = LongestHead;
        while (await peer.ReadLineAsync(room) is { Length: > 0 } line)
        {
            lines.Add(line);
            room -= line.Length + 1;
        }

        return Parse(lines);
    }

    public static Head Parse(byte[] bytes) =>
        Parse([.. Encoding.Latin1.GetString(bytes).Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)]);

    public override string ToString() =>
        $"{string.Join(' ', Words)}\r\n{string.Concat(Headers.Select(header => $"{header.Key}: {header.Value}\r\n"))}\r\n";

    private static Head Parse(List<string> lines)
    {
        if (lines.FirstOrDefault()?.Split(' ', 3) is not [_, _, ..] words)
        {
            throw new ProtocolViolationException("A message has no first line.");
        }

        List<KeyValuePair<string, string>> headers = [];
        foreach (var line in lines.Skip(1))
        {
            if (line[0] is ' ' or '\t' && headers is [.., var folded])
            {
                headers[^1] = new(folded.Key, $"{folded.Value} {line.Trim()}");
            }
            else if (line.Split(':', 2, StringSplitOptions.TrimEntries) is [var name, var value])
            {
                headers.Add(new(name, value));
            }
            else
            {
                throw new ProtocolViolationException("A header has no colon.");
            }
        }

        return new(words, headers);
    }
}
