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
            var (character, length) = Decode(source.AsSpan(index..end));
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

    /// <summary>The first character of a string's content, and how many stand for it.</summary>
    private static (char Character, int Length) Decode(ReadOnlySpan<char> text)
    {
        const int UnicodeEscapeLength = 6;
        if (text is not ['\\', var escaped, ..])
        {
            return (text[0], 1);
        }

        var isUnicode = escaped == 'u' && text.Length >= UnicodeEscapeLength;
        if (
            isUnicode
            && ushort.TryParse(text[2..UnicodeEscapeLength], NumberStyles.AllowHexSpecifier, null, out var code)
        )
        {
            return ((char)code, UnicodeEscapeLength);
        }

        var character = escaped switch
        {
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            _ => escaped,
        };
        return (character, 2);
    }
}
