using System.Buffers;
using System.Text;

namespace CPcode.Scanning;

/// <summary>Reads text as keywords are compared: without case, and with any run of white space as one space.</summary>
internal static class KeywordSymbols
{
    public const int Space = ' ';

    // Beyond Unicode, so that a byte that is not UTF-8 equals only itself.
    private const int FirstInvalidByte = 0x110000;

    /// <summary>Gives the symbol at a position, and moves past it.</summary>
    public static int Read(ReadOnlySpan<byte> text, ref int position)
    {
        var symbol = SymbolAt(text, position, out var size);
        position += size;
        while (symbol == Space && position < text.Length && SymbolAt(text, position, out size) == Space)
        {
            position += size;
        }

        return symbol;
    }

    public static int OfAscii(byte value) =>
        (char)value switch
        {
            >= 'A' and <= 'Z' => value + ('a' - 'A'),
            >= '\t' and <= '\r' => Space,
            _ => value,
        };

    /// <summary>Whether the characters on both sides of a position belong to one word.</summary>
    public static bool IsInsideWord(ReadOnlySpan<byte> text, int position) =>
        Rune.DecodeLastFromUtf8(text[..position], out var before, out _) == OperationStatus.Done
        && JoinsWords(before)
        && Rune.DecodeFromUtf8(text[position..], out var after, out _) == OperationStatus.Done
        && JoinsWords(after);

    private static int SymbolAt(ReadOnlySpan<byte> text, int position, out int size)
    {
        size = 1;
        if (Ascii.IsValid(text[position]))
        {
            return OfAscii(text[position]);
        }

        if (Rune.DecodeFromUtf8(text[position..], out var character, out var length) != OperationStatus.Done)
        {
            return FirstInvalidByte + text[position];
        }

        size = length;
        if (Rune.IsWhiteSpace(character))
        {
            return Space;
        }

        // Going through upper case unites the two small sigmas. Invariant casing leaves out the Turkish İ and ı.
        return character.Value is 'İ' or 'ı' ? 'i' : Rune.ToLowerInvariant(Rune.ToUpperInvariant(character)).Value;
    }

    private static bool JoinsWords(Rune character) =>
        Rune.IsLetterOrDigit(character) && !IsWrittenWithoutSpaces(character.Value);

    public static bool IsWrittenWithoutSpaces(int character) =>
        character
            is (>= 0x0E00 and <= 0x0EFF)
                or (>= 0x1000 and <= 0x109F)
                or (>= 0x1780 and <= 0x17FF) // Thai, Lao, Burmese, Khmer
                or (>= 0x3000 and <= 0x312F)
                or (>= 0x31A0 and <= 0x31FF)
                or (>= 0xFF66 and <= 0xFF9F) // Kana, Bopomofo
                or (>= 0x3400 and <= 0x9FFF)
                or (>= 0xF900 and <= 0xFAFF)
                or (>= 0x20000 and <= 0x3FFFF); // Han
}
