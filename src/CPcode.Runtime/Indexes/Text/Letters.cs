using System.Globalization;
using System.Text;
using CPcode.Scanning;

namespace CPcode.Indexes;

/// <summary>
/// What a character beyond ASCII becomes in an index's words: <c>É</c> is <c>e</c>,
/// <c>ß</c> is <c>ss</c>, and <c>ﬁ</c> is <c>fi</c>.
/// </summary>
/// <remarks>
/// The platform's normalization would not do, since it depends on the machine's ICU, and an index must not.
/// </remarks>
internal static class Letters
{
    /// <summary>The most bytes that one character becomes.</summary>
    public const int LongestForm = 4;

    private const int FirstLatin = 0xC0;
    private const int FirstLigature = 0xFB00;

    // The letter under the accents of U+00C0 to U+017F, or a dot where there is no single one.
    private static ReadOnlySpan<byte> LatinBases =>
        "aaaaaa.ceeeeiiiidnooooo.ouuuuy..aaaaaa.ceeeeiiiidnooooo.ouuuuy.y"u8
        + "aaaaaaccccccccddddeeeeeeeeeegggggggghhhhiiiiiiiiii..jjkkklllllll"u8
        + "lllnnnnnnnnnoooooo..rrrrrrssssssssttttttuuuuuuuuuuuuwwyyyzzzzzzs"u8;

    public static CharacterKind KindOf(Rune character) =>
        Rune.GetUnicodeCategory(character) switch
        {
            UnicodeCategory.DecimalDigitNumber => CharacterKind.Digit,
            UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark => CharacterKind.Mark,

            // The apostrophe U+02BC counts as a letter in Unicode, but is typed in place of the ordinary one.
            <= UnicodeCategory.OtherLetter when character.Value != 0x02BC => KeywordSymbols.IsWrittenWithoutSpaces(
                character.Value
            )
                ? CharacterKind.Word
                : CharacterKind.Letter,
            _ => CharacterKind.Gap,
        };

    /// <summary>Writes the form of a letter, a digit or a mark, and gives its length.</summary>
    public static int Write(Rune character, CharacterKind kind, Span<byte> form)
    {
        var latin = character.Value - FirstLatin;
        var single = kind switch
        {
            CharacterKind.Digit => '0' + (int)Rune.GetNumericValue(character),
            _ when (uint)latin < LatinBases.Length => LatinBases[latin],
            _ => '.',
        };
        if (single != '.')
        {
            form[0] = (byte)single;
            return 1;
        }

        // An accent that is written as a character of its own.
        if (character.Value is >= 0x0300 and <= 0x036F)
        {
            return 0;
        }

        // Going through upper case unites the two small sigmas.
        var lower = Rune.ToLowerInvariant(Rune.ToUpperInvariant(character));
        var spelled = SpelledOut(lower.Value);
        spelled.CopyTo(form);
        return spelled.IsEmpty ? lower.EncodeToUtf8(form) : spelled.Length;
    }

    private static ReadOnlySpan<byte> SpelledOut(int letter) =>
        letter switch
        {
            'ß' => "ss"u8,
            'æ' => "ae"u8,
            'œ' => "oe"u8,
            'ĳ' => "ij"u8,
            'ș' => "s"u8,
            'ț' => "t"u8,
            FirstLigature => "ff"u8,
            FirstLigature + 1 => "fi"u8,
            FirstLigature + 2 => "fl"u8,
            FirstLigature + 3 => "ffi"u8,
            FirstLigature + 4 => "ffl"u8,
            FirstLigature + 5 or FirstLigature + 6 => "st"u8,
            _ => [],
        };
}

internal enum CharacterKind
{
    Gap,
    Letter,
    Digit,

    /// <summary>It belongs to the character before it, as an accent does.</summary>
    Mark,

    /// <summary>A letter of a script without spaces, such as Chinese, which counts as a word.</summary>
    Word,
}
