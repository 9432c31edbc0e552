using System.Buffers;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;

namespace CPcode.Scanning;

/// <summary>
/// Reads the spellings of a character: after a backslash or a percent sign, as a
/// reference, or as another script's digit.
/// </summary>
internal static class Escapes
{
    /// <summary>How far from its start the bytes that decide on an escape can lie.</summary>
    public const int Reach = 1024;

    /// <summary>The same for all but tags.</summary>
    public const int ShortReach = 128;

    private const char TerminalEscape = '\e';

    // No encoder nests so deep, and halving a drawn line again and again would pass for nesting.
    private const int LongestBackslashRun = 64;

    /// <summary>The first escape that starts in a range. Without one, the index is the range's end.</summary>
    public static (int Index, Escape Escape) Find(ReadOnlySpan<byte> text, int from, int to)
    {
        var index = IndexOf(text, from, to);
        return (index, index < to ? At(text, index) : default);
    }

    /// <summary>The index of the first escape that starts in a range, or else the range's end.</summary>
    [SkipLocalsInit]
    public static int IndexOf(ReadOnlySpan<byte> text, int from, int to)
    {
        // A mark counts only if the byte after it fits, which leaves out most of those in code.
        const int Step = ByteMasks.Size - 1;
        Unsafe.SkipInit(out ByteMasks.Spare spare);
        for (; from < to; from += Step)
        {
            var bytes = new ByteMasks(text[from..], spare);
            var (letters, digits, quotes) = (bytes.Letters(), bytes.Digits(), bytes.Equal('"'));
            var (hashes, highs) = (bytes.Equal('#'), bytes.InRange(0xD9, 0xF0));
            var starts = bytes.Equal('\\') | bytes.Equal(TerminalEscape) | (quotes & (quotes >> 1));
            starts |= (bytes.Equal('%') | bytes.Equal('&')) & ((letters | digits | hashes) >> 1);
            starts |= (hashes & (digits >> 1)) | (bytes.Equal('+') & ~(bytes.Equal(' ') >> 1));
            starts |= bytes.Equal('<') & ((letters | bytes.Equal('/') | bytes.Equal('!')) >> 1);
            starts |= bytes.Equal('=') & (bytes.InRange('\n', '\r') >> 1);
            if (highs != 0)
            {
                // The digits of other scripts begin with these bytes.
                starts |= highs & ~bytes.InRange(0xE2, 0xE9) & ~bytes.InRange(0xEB, 0xEF);
            }

            for (starts &= ByteMasks.First(Math.Min(Step, to - from)); starts != 0; starts &= starts - 1)
            {
                var index = from + BitOperations.TrailingZeroCount(starts);
                if (At(text, index).Exists)
                {
                    return index;
                }
            }
        }

        return to;
    }

    /// <summary>The escape at an index, if there is one.</summary>
    public static Escape At(ReadOnlySpan<byte> text, int index) =>
        text.At(index) switch
        {
            '\0' => default,
            '+' => PlusSigns.Read(text, index),
            '"' => ReadDoubledQuote(text, index),
            '=' => SoftBreaks.Read(text, index),
            '<' => ReadInlineTag(text.After(index, Reach)),
            _ => Read(text.After(index, ShortReach)),
        };

    /// <summary>The escape at the start of a text, of the kinds that do not depend on what surrounds them.</summary>
    public static Escape Read(ReadOnlySpan<byte> text) =>
        text.At(0) switch
        {
            '\\' => ReadBackslash(text),
            '%' when text.At(1) == 'u' => ReadUtf16(text, "%u"u8),
            '%' => ReadBytes(text, "%"u8),
            '&' => CharacterReferences.Read(text),
            '#' when text is [_, (byte)'0', ..] => ReadSyslog(text),
            TerminalEscape => ReadTerminal(text),
            > '\x7f' => ReadDigit(text),
            _ => default,
        };

    /// <summary>
    /// The character at the start of a text, with escapes undone to some depth. Its length is 0 at the end.
    /// </summary>
    public static Escape ReadNested(ReadOnlySpan<byte> text, int depth)
    {
        const int LongestSpelling = 8;
        if (depth == 0 || text.At(0) is not ('\\' or '%' or '&' or '#'))
        {
            return text.IsEmpty ? default : new(1, text[0]);
        }

        var first = ReadNested(text, depth - 1);
        if (first.Character is not ('\\' or '%' or '&' or '#'))
        {
            return first;
        }

        Span<byte> spelling = stackalloc byte[LongestSpelling];
        Span<int> ends = stackalloc int[LongestSpelling];
        var count = 0;
        for (var next = first; next is { Exists: true, Character: > 0 and < 0x80 }; count++)
        {
            spelling[count] = (byte)next.Character;
            ends[count] = next.Length + (count == 0 ? 0 : ends[count - 1]);
            next = count + 1 < LongestSpelling ? ReadNested(text[ends[count]..], depth - 1) : default;
        }

        var escape = Read(spelling[..count]);
        return escape.Exists ? new(ends[escape.Length - 1], escape.Character) : first;
    }

    /// <summary>Undoes the escapes of a short text where it lies, to some depth, and gives its new length.</summary>
    public static int DecodeInPlace(Span<byte> text, int depth)
    {
        for (; depth > 0; depth--)
        {
            var (read, written) = (0, 0);
            while (read < text.Length)
            {
                var (index, escape) = Find(text, read, text.Length);
                text[read..index].CopyTo(text[written..]);
                written += index - read;
                written += escape.Exists ? escape.Write(text[written..]) : 0;
                read = index + escape.Length;
            }

            if (written == text.Length)
            {
                break;
            }

            text = text[..written];
        }

        return text.Length;
    }

    /// <summary>The value of some hex digits, or -1 if they are not all there.</summary>
    public static int Hex(ReadOnlySpan<byte> text, int start, int count)
    {
        var value = 0;
        for (var index = start; index < start + count; index++)
        {
            var digit = text.At(index);
            if (!char.IsAsciiHexDigit(digit))
            {
                return -1;
            }

            value = (value << 4) | (digit <= '9' ? digit - '0' : (digit | 0x20) - 'a' + 10);
        }

        return value;
    }

    public static Escape OfCodePoint(int length, int codePoint) =>
        Rune.IsValid(codePoint) ? new(length, codePoint) : default;

    /// <summary>Reads a quote within a cell of CSV or a verbatim string, as in <c>"{""pin"":""1234""}"</c>.</summary>
    private static Escape ReadDoubledQuote(ReadOnlySpan<byte> text, int index)
    {
        var (previous, next) = (text.At(index - 1), text.At(index + 2));
        var opens =
            previous is '{' or '[' or ',' or ':' or '=' or ' ' && next > ' ' && !",;:)]}+.\">/"u8.Contains((byte)next);
        var closes =
            previous > ' ' && !"{[(,;:=\"\\|"u8.Contains((byte)previous) && next is ':' or ',' or ';' or '}' or ']';
        return text.At(index + 1) == '"' && (opens || closes) ? new(2, '"') : default;
    }

    /// <summary>
    /// Reads a tag or a comment that a reader of the page does not see, as in <c>&lt;b&gt;4111&lt;/b&gt; 1111</c>.
    /// </summary>
    private static Escape ReadInlineTag(ReadOnlySpan<byte> text)
    {
        var comment = text.StartsWith("<!--"u8) ? text.IndexOf("-->"u8) : -1;
        var tag = Tag.Read(text);
        var length = comment < 0 ? tag.Length : comment + "-->".Length;
        if (length == 0 || (comment < 0 && !tag.IsInline))
        {
            return default;
        }

        // What it holds must be decoded before it goes. Tags within it are left out, or this would recurse.
        var inside = text[1..length];
        var hasEscape = inside.Contains((byte)'<') || IndexOf(inside, 0, inside.Length) < inside.Length;
        return hasEscape ? default : new(length, Escape.Nothing);
    }

    private static Escape ReadBackslash(ReadOnlySpan<byte> text) =>
        text.At(1) switch
        {
            'n' => new(2, '\n'),
            'r' => new(2, '\r'),
            't' => new(2, '\t'),
            'b' => new(2, '\b'),
            'f' => new(2, '\f'),
            'e' when text.At(2) == '[' => new(2, TerminalEscape),
            'x' => ReadBytes(text, @"\x"u8),
            'u' => ReadUtf16(text, @"\u"u8),
            'U' => OfCodePoint(10, Hex(text, 2, 8)),
            '0' or '1' when Octal(text) is > 0 and var value => new(4, value),
            '\\' when IsLongRun(text) => new(LongestBackslashRun, '\\'),

            // A line that is continued.
            '\n' => new(2, Escape.Nothing),
            '\r' when text.At(2) == '\n' => new(3, Escape.Nothing),
            >= ' ' and <= '~' and var mark when !char.IsAsciiLetterOrDigit(mark) => new(2, mark),
            _ => default,
        };

    private static bool IsLongRun(ReadOnlySpan<byte> text) =>
        text.Length >= LongestBackslashRun && !text[..LongestBackslashRun].ContainsAnyExcept((byte)'\\');

    /// <summary>The value of the three octal digits after the first byte, or -1.</summary>
    private static int Octal(ReadOnlySpan<byte> text) =>
        text.Length >= 4 && !text[1..4].ContainsAnyExceptInRange((byte)'0', (byte)'7')
            ? ((text[1] - '0') * 64) + ((text[2] - '0') * 8) + text[3] - '0'
            : -1;

    // Other numbers after this sign are colours and tickets.
    private static Escape ReadSyslog(ReadOnlySpan<byte> text) =>
        Octal(text) is ('\t' or '\n' or '\r' or TerminalEscape) and var control ? new(4, control) : default;

    private static Escape ReadUtf16(ReadOnlySpan<byte> text, ReadOnlySpan<byte> mark)
    {
        const int Length = 6;
        var unit = Hex(text, mark.Length, 4);
        if (unit < 0 || !char.IsHighSurrogate((char)unit))
        {
            return OfCodePoint(Length, unit);
        }

        var second = text[Length..].StartsWith(mark) ? Hex(text, Length + mark.Length, 4) : -1;
        return second >= 0 && Rune.TryCreate((char)unit, (char)second, out var pair)
            ? new(2 * Length, pair.Value)
            : default;
    }

    /// <summary>Reads a character whose UTF-8 bytes are each a mark and two hex digits.</summary>
    private static Escape ReadBytes(ReadOnlySpan<byte> text, ReadOnlySpan<byte> mark)
    {
        var step = mark.Length + 2;
        var first = Hex(text, mark.Length, 2);
        if (first < 0x80)
        {
            return OfCodePoint(step, first);
        }

        Span<byte> bytes = stackalloc byte[4];
        var count = 0;
        for (var rest = text; count < bytes.Length && rest.StartsWith(mark); rest = rest[step..])
        {
            var value = Hex(rest, mark.Length, 2);
            if (value < 0)
            {
                break;
            }

            bytes[count] = (byte)value;
            count++;
        }

        if (Rune.DecodeFromUtf8(bytes[..count], out var character, out var size) == OperationStatus.Done)
        {
            return new(size * step, character.Value);
        }

        // A no-break space may come from Latin-1. Its letters are left alone, since %DB_PASSWORD% has none.
        return first == 0xA0 ? new(step, first) : default;
    }

    private static Escape ReadTerminal(ReadOnlySpan<byte> text)
    {
        if (text is [_, (byte)'(', (byte)'B', ..])
        {
            return new(3, Escape.Nothing);
        }

        var last = text.Skip(2, ShortReach, "0123456789:;<=>?"u8);
        return text.At(1) == '[' && char.IsAsciiLetter(text.At(last)) ? new(last + 1, Escape.Nothing) : default;
    }

    private static Escape ReadDigit(ReadOnlySpan<byte> text)
    {
        Rune.DecodeFromUtf8(text, out var character, out var size);
        return Rune.GetUnicodeCategory(character) == UnicodeCategory.DecimalDigitNumber
            ? new(size, '0' + (int)Rune.GetNumericValue(character))
            : default;
    }
}
