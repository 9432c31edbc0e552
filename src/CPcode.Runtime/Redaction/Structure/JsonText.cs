using System.Globalization;
using System.Text;

namespace CPcode.Redaction;

/// <summary>The content of a JSON string with its escapes undone, and the way back.</summary>
internal sealed class JsonText
{
    // Where each decoded character starts in the source, and then where the last ends.
    private readonly List<int> _starts = [];

    public JsonText(string source, int start, int end)
    {
        var decoded = new StringBuilder(end - start);
        for (var index = start; index < end; )
        {
            var (character, length) = source.AsSpan(index..end) switch
            {
                ['\\', 'u', _, _, _, _, ..]
                and var escape when ushort.TryParse(escape[2..6], NumberStyles.AllowHexSpecifier, null, out var code) =>
                    ((char)code, 6),
                ['\\', 'n', ..] => ('\n', 2),
                ['\\', 'r', ..] => ('\r', 2),
                ['\\', 't', ..] => ('\t', 2),
                ['\\', var escaped, ..] => (escaped, 2),
                var rest => (rest[0], 1),
            };
            _starts.Add(index);
            decoded.Append(character);
            index += length;
        }

        _starts.Add(end);
        Text = decoded.ToString();
    }

    public string Text { get; }

    public static string Escape(string text)
    {
        var escaped = new StringBuilder(text.Length);
        foreach (var character in text)
        {
            _ = character switch
            {
                '"' or '\\' => escaped.Append('\\').Append(character),
                '\n' => escaped.Append("\\n"),
                '\r' => escaped.Append("\\r"),
                '\t' => escaped.Append("\\t"),
                < ' ' => escaped.Append(CultureInfo.InvariantCulture, $"\\u{(int)character:x4}"),
                _ => escaped.Append(character),
            };
        }

        return escaped.ToString();
    }

    /// <summary>The decoded characters that a range of the source touches.</summary>
    public (int Start, int End) Within(int start, int end)
    {
        var (first, last) = (_starts.BinarySearch(start), _starts.BinarySearch(end));
        return (first >= 0 ? first : ~first - 1, last >= 0 ? last : ~last);
    }

    public int SourceOf(int index) => _starts[index];
}
