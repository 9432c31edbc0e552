using System.Globalization;
using System.Text;

namespace CPcode.Content;

/// <summary>JSON's <c>\uXXXX</c> and XML's character references.</summary>
internal static class Escapes
{
    private const int LongestReference = 10;

    /// <summary>The first escape that stands for a digit or comes shortly before one, or -1. It is quick on text that has none.</summary>
    public static int IndexNearDigit(ReadOnlySpan<byte> utf8)
    {
        for (var rest = utf8; rest.IndexOfAny((byte)'\\', (byte)'&') is >= 0 and var start; )
        {
            var (character, length) = Read(rest[start..]);
            rest = rest[(start + Math.Max(1, length))..];
            if (length > 0 && (char.IsDigit(character) || StartsNumber(rest)))
            {
                return utf8.Length - rest.Length - length;
            }
        }

        return -1;
    }

    /// <summary>The text with its escapes decoded, and the places that they hide, in order. An escaped line break becomes a tab, so the lines stay.</summary>
    public static (string Text, List<int> Hidden) Decode(ReadOnlySpan<byte> utf8)
    {
        var (text, hidden, count) = (new char[utf8.Length], new List<int>(), 0);
        while (utf8.IndexOfAny((byte)'\\', (byte)'&') is >= 0 and var start)
        {
            count += Encoding.UTF8.GetChars(utf8[..start], text.AsSpan(count));
            utf8 = utf8[start..];
            var (character, length) = Read(utf8);
            if (length > 0)
            {
                // The last digits of a \u run into what follows. A reference has its semicolon.
                hidden.Add(count);
                hidden.Add(utf8[0] == '\\' ? count + 1 : count);
            }
            else
            {
                (character, length) = utf8 is [(byte)'\\', (byte)'n' or (byte)'r' or (byte)'t', ..]
                    ? ('\t', 2)
                    : ((char)utf8[0], 1);
            }

            text[count++] = char.IsControl(character) ? '\t' : character;
            utf8 = utf8[length..];
        }

        count += Encoding.UTF8.GetChars(utf8, text.AsSpan(count));
        return (new(text, 0, count), hidden);
    }

    /// <summary>Capitals may come first, as in an IBAN.</summary>
    private static bool StartsNumber(ReadOnlySpan<byte> utf8) =>
        utf8.IndexOfAnyExceptInRange((byte)'A', (byte)'Z') is >= 0 and var end && char.IsAsciiDigit((char)utf8[end]);

    /// <summary>The escape at the start, or the length 0.</summary>
    private static (char Character, int Length) Read(ReadOnlySpan<byte> utf8) =>
        utf8 switch
        {
            [(byte)'\\', (byte)'u', _, _, _, _, ..] => Parse(utf8[2..6], isHex: true, 6),
            [(byte)'&', (byte)'#', ..]
                when utf8[..Math.Min(utf8.Length, LongestReference)].IndexOf((byte)';') is > 2 and var end => utf8[2]
            == 'x'
                ? Parse(utf8[3..end], isHex: true, end + 1)
                : Parse(utf8[2..end], isHex: false, end + 1),
            _ => default,
        };

    private static (char Character, int Length) Parse(ReadOnlySpan<byte> digits, bool isHex, int length) =>
        ushort.TryParse(
            digits,
            isHex ? NumberStyles.AllowHexSpecifier : NumberStyles.None,
            CultureInfo.InvariantCulture,
            out var code
        )
            ? ((char)code, length)
            : default;
}
