using System.Globalization;
using System.Text;
using CPcode.Scanning;

namespace CPcode.Redaction;

/// <summary>The content of a JSON string with its escapes undone, and the way back.</summary>
internal sealed class JsonText
{
    // Where each decoded character starts in the source, and then where the last ends.
    private readonly List<int> _starts = [];

    public JsonText(ReadOnlySpan<byte> source, int start, int end)
    {
        List<byte> decoded = new(end - start);
        for (var index = start; index < end; )
        {
            var escape = source[index] == '\\' ? Escapes.Read(source[index..end]) : default;
            _starts.Add(index);
            decoded.Add(escape.Exists ? Narrow(escape.Character) : source[index]);
            index += Math.Max(1, escape.Length);
        }

        _starts.Add(end);
        Text = [.. decoded];
    }

    /// <summary>One byte for each character.</summary>
    public byte[] Text { get; }

    /// <summary>A character as one byte. Those beyond ASCII are all alike to any syntax.</summary>
    public static byte Narrow(int character) => (byte)Math.Min((uint)character, 0x80);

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
