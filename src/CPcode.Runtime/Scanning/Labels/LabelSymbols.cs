using System.Runtime.CompilerServices;
using System.Text;

namespace CPcode.Scanning;

/// <summary>
/// Reads text as labels are compared: without case or accents, and in words that a change of case also parts.
/// </summary>
internal static class LabelSymbols
{
    /// <summary>Stands for a space, and for the marks that names write in its place.</summary>
    public const int Gap = ' ';

    /// <summary>Stands for an accent that is a character of its own.</summary>
    public const int Accent = -1;

    // The tool runs without the tables that normalization needs.
    private const string Accented =
        "àáâãäåçèéêëìíîïñòóôõöøùúûüýÿāăąćĉċčďđēĕėęěĝğġģĥħĩīĭįıİĵķĺļľłńņňōŏőŕŗřśŝşšţťũūŭůűųŵŷźżžơưșțΐάέήίΰςϊϋόύώё"
        + "ạảấầẩẫậắằẳẵặẹẻẽếềểễệỉịọỏốồổỗộớờởỡợụủứừửữựỳỵỷỹ";

    private const string Plain =
        "aaaaaaceeeeiiiinoooooouuuuyyaaaccccddeeeeegggghhiiiiiijkllllnnnooorrrssssttuuuuuuwyzzzoustιαεηιυσιυουωе"
        + "aaaaaaaaaaaaeeeeeeeeiioooooooooooouuuuuuuyyyy";

    /// <summary>Gives the symbol at a position, and moves past it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Read(ReadOnlySpan<byte> text, ref int position)
    {
        var first = (char)text[position];
        if (first >= 0x80)
        {
            var (symbol, size) = ReadBeyondAscii(text[position..]);
            position += size;
            return symbol;
        }

        position++;
        if (char.IsAsciiLetter(first))
        {
            return first | 0x20;
        }

        return first is ' ' or '_' or '-' or '.' or '\'' or '\t' or '\r' or '\n' ? Gap : first;
    }

    /// <summary>Whether a word starts at a position. One after a digit is rather a piece of a hex number.</summary>
    public static bool StartsWord(ReadOnlySpan<byte> text, int position)
    {
        if (
            text.At(position - 1) == '\\'
            && text.At(position) is 'n' or 'r' or 't'
            && char.IsAsciiLetterUpper(text.At(position + 1))
        )
        {
            // It is the letter of an escape, as in \nIn-Reply-To.
            return false;
        }

        var followsDigit = char.IsAsciiDigit(text.At(position - 1)) && char.IsAsciiLetterOrDigit(text.At(position));
        return followsDigit ? IsCapitalized(text, position) : IsBreak(text, position);
    }

    /// <summary>Whether a word ends at a position. Digits may follow it, as in <c>imei2</c>.</summary>
    public static bool EndsWord(ReadOnlySpan<byte> text, int position)
    {
        var afterDigits = text.Skip(position, 32, Chars.Digit);
        if (afterDigits == position)
        {
            return IsBreak(text, position);
        }

        var next = text.At(afterDigits);
        var isHex = char.IsAsciiHexDigit(next) && char.IsAsciiHexDigit(text.At(afterDigits + 1));
        return !char.IsAsciiDigit(text.At(position - 1)) && !isHex;
    }

    /// <summary>
    /// The next run of letters that no change of case parts, from a position on. It is empty at the end.
    /// </summary>
    public static ReadOnlySpan<byte> NextWord(ReadOnlySpan<byte> text, scoped ref int position)
    {
        while (position < text.Length && !IsLetter((char)text[position]))
        {
            position++;
        }

        var start = position;
        for (; position < text.Length && IsLetter((char)text[position]); position++)
        {
            if (position > start && ChangesCase(text, position))
            {
                break;
            }
        }

        return text[start..position];
    }

    public static bool IsCapitalized(ReadOnlySpan<byte> text, int position) =>
        char.IsAsciiLetterUpper(text.At(position)) && char.IsAsciiLetterLower(text.At(position + 1));

    private static (int Symbol, int Size) ReadBeyondAscii(ReadOnlySpan<byte> text)
    {
        Rune.DecodeFromUtf8(text, out var character, out var size);
        var symbol = character.Value switch
        {
            >= 0x300 and <= 0x36F => Accent,
            '’' => Gap,

            // Latin-1 is spared the system's tables of case.
            < 'À' or (>= 'ß' and <= 'ÿ') => WithoutAccent(character.Value),
            _ when HasCase(character.Value) => WithoutAccent(Rune.ToLowerInvariant(character).Value),
            _ => character.Value,
        };
        return (symbol, size);
    }

    private static bool IsLetter(char character) => char.IsAsciiLetter(character) || character > '\x7f';

    private static bool IsBreak(ReadOnlySpan<byte> text, int position)
    {
        if (position == 0 || position == text.Length)
        {
            return true;
        }

        if ((text[position - 1] | text[position]) < 0x80)
        {
            var areLetters = char.IsAsciiLetter((char)text[position - 1]) && char.IsAsciiLetter((char)text[position]);
            return !areLetters || ChangesCase(text, position);
        }

        Rune.DecodeLastFromUtf8(text[..position], out var before, out _);
        Rune.DecodeFromUtf8(text[position..], out var after, out _);
        return !Joins(before) || !Joins(after) || ChangesCase(text, position);
    }

    /// <summary>
    /// As in the middle of <c>userSSN</c> and of <c>SSNValue</c>, but not before the last two letters of <c>SSNs</c>.
    /// </summary>
    private static bool ChangesCase(ReadOnlySpan<byte> text, int position)
    {
        var isPlural = text.At(position + 1) == 's' && !char.IsAsciiLetterLower(text.At(position + 2));
        return char.IsAsciiLetterUpper(text.At(position - 1))
            ? IsCapitalized(text, position) && !isPlural
            : char.IsAsciiLetterUpper(text.At(position));
    }

    /// <summary>Scripts without case write no spaces between words, or write particles onto them.</summary>
    private static bool Joins(Rune character) =>
        HasCase(character.Value) && (Rune.IsLetter(character) || character.Value is >= 0x300 and <= 0x36F);

    private static bool HasCase(int character) =>
        character is < 0x590 and not ('º' or 'ª') or (>= 0x1E00 and <= 0x1FFF);

    private static int WithoutAccent(int letter)
    {
        var index = Accented.IndexOf((char)letter, StringComparison.Ordinal);
        return index < 0 ? letter : Plain[index];
    }
}
