using System.Runtime.CompilerServices;
using System.Text;

namespace CPcode.Scanning;

/// <summary>The words that mean the same to every rule. In each list a space stands before and after every word.</summary>
internal static class Vocabulary
{
    private const int LongestWord = 16;

    /// <summary>What has numbers of its own, which may or may not be sensitive.</summary>
    public static ReadOnlySpan<byte> Identifiers =>
        "account acct a/c card customer member employee user badge policy claim licence license passport ein"u8;

    /// <summary>Whether a list has a word, in any case.</summary>
    [SkipLocalsInit]
    public static bool Has(ReadOnlySpan<byte> list, ReadOnlySpan<byte> word)
    {
        if (word.Length is 0 or > LongestWord)
        {
            return false;
        }

        Span<byte> sought = stackalloc byte[LongestWord + 2];
        sought[0] = (byte)' ';
        for (var index = 0; index < word.Length; index++)
        {
            sought[index + 1] = char.IsAsciiLetterUpper((char)word[index]) ? (byte)(word[index] | 0x20) : word[index];
        }

        sought[word.Length + 1] = (byte)' ';
        return !word.Contains((byte)' ') && list.IndexOf(sought[..(word.Length + 2)]) >= 0;
    }

    /// <summary>Whether it may be written onto a label, as in <c>cardnumber</c>.</summary>
    public static bool IsSuffix(ReadOnlySpan<byte> word) =>
        Has(" s number numbers nummer num nums nbr no nos nr id ids "u8, word);

    /// <summary>Whether it only says that a label's number follows.</summary>
    public static bool IsNumberWord(ReadOnlySpan<byte> word) =>
        IsSuffix(word) || Has(" code n° nº numero número numéro numer "u8, word);

    /// <summary>Whether it may stand between a label and its value.</summary>
    public static bool IsLink(ReadOnlySpan<byte> word) => IsNumberWord(word) || Has(" card is was ist est es "u8, word);

    public static bool IsPreposition(ReadOnlySpan<byte> word) => Has(" for of on in per with from to "u8, word);

    /// <summary>Whether it makes alternatives of two labels, as in <c>SSN or ITIN</c>.</summary>
    public static bool IsConjunction(ReadOnlySpan<byte> word) => Has(" or oder ou o "u8, word);

    /// <summary>Whether a label is an ordinary word too, in English or another language.</summary>
    public static bool IsEveryday(ReadOnlySpan<byte> word) =>
        Has(" sin sins nas tin tins pan pans nie nies nino ninos fin fins ni tie ties social "u8, word);

    /// <summary>Whether a field whose name ends in it may hold anything, whatever the name starts with.</summary>
    public static bool IsFreeText(ReadOnlySpan<byte> word) =>
        Has(
            " body text note notes comment comments message msg data payload content description details info payment input "u8,
            word
        );

    /// <summary>Whether a key's value is the name of a pair.</summary>
    public static bool IntroducesName(ReadOnlySpan<byte> key) =>
        Has(
            " name key type label field column attribute property question title keyname fieldname field_name attributename parameterkey "u8,
            key
        );

    public static bool IntroducesColumns(ReadOnlySpan<byte> key) =>
        Has(" columns cols header headers headings fields "u8, key);

    /// <summary>Whether a cell says that it has no value.</summary>
    public static bool MeansNothing(ReadOnlySpan<byte> cell) =>
        Has(@" n/a na nan <na> #n/a null \n none nil unknown missing pending tbd refused declined redacted "u8, cell)
        || Ascii.EqualsIgnoreCase(cell, "not provided"u8);

    /// <summary>Whether a name says nothing of its value, which then has the label of an outer field.</summary>
    public static bool IsNeutral(ReadOnlySpan<byte> name)
    {
        if (Has(" item entry element list array row record "u8, name))
        {
            return true;
        }

        var position = 0;
        while (LabelSymbols.NextWord(name, ref position) is { IsEmpty: false } word)
        {
            if (!IsNeutralWord(word))
            {
                return false;
            }
        }

        return true;
    }

    public static bool IsNeutralWord(ReadOnlySpan<byte> word) =>
        Has(
            " value values val v number numbers num no nr n text string str s int integer long data content answer raw "u8
                + "old new from to current previous default q parameter attribute items "u8,
            word
        );
}
