using System.Buffers;

namespace CPcode.Scanning;

/// <summary>Reads the text that lies between a label and a value in prose.</summary>
internal static class Gaps
{
    private const int LongestLink = 160;
    private const int MostMarksInLink = 24;

    private static readonly SearchValues<byte> ClauseEnds = SearchValues.Create(",;.!?\n"u8);
    private static readonly SearchValues<byte> ListParts = SearchValues.Create(" \t\r\n0123456789,;\"'*.)/-"u8);
    private static readonly SearchValues<byte> Drawing = SearchValues.Create(" \t\r\n|:+=->"u8);

    /// <summary>Whether it holds only marks, tags and words such as "number is".</summary>
    /// <param name="gap">The text.</param>
    /// <param name="crossesCells">Whether it may hold a separator of cells too.</param>
    public static bool IsLink(ReadOnlySpan<byte> gap, bool crossesCells)
    {
        var marks = 0;
        for (var index = 0; index < gap.Length && gap.Length <= LongestLink; )
        {
            var character = (char)gap[index];
            if (character == '<' && Tag.Read(gap[index..]) is { Length: > 0 } tag)
            {
                marks += tag.Is("tr"u8) ? MostMarksInLink : 0;
                index += tag.Length;
            }
            else if (gap[index..] is [0xE2, 0x94 or 0x95, _, ..])
            {
                index += 3;
            }
            else if (char.IsAsciiLetter(character) || character > '\x7f')
            {
                var word = LabelSymbols.NextWord(gap, ref index);
                marks += Vocabulary.Links.Has(word) ? 0 : MostMarksInLink;
            }
            else
            {
                var isMark =
                    "\"'`:=#.()[]*>_/-+\\"u8.Contains((byte)character)
                    || (crossesCells && character is ',' or ';' or '|');
                marks += Bytes.IsBlank(character) ? 0 : 1;
                marks += isMark || Bytes.IsBlank(character) ? 0 : MostMarksInLink;
                index++;
            }
        }

        return gap.Length <= LongestLink && marks < MostMarksInLink;
    }

    /// <summary>Whether it has a word such as "number", which makes a name of the word before it.</summary>
    public static bool HasNumberWord(ReadOnlySpan<byte> gap)
    {
        var position = 0;
        return gap.Contains((byte)'#') || Vocabulary.NumberWords.Has(LabelSymbols.NextWord(gap, ref position));
    }

    /// <summary>Whether a clause ends in it, or a label has had its value.</summary>
    public static bool ChangesSubject(ReadOnlySpan<byte> gap) => gap.ContainsAny(ClauseEnds) || HasNumber(gap);

    /// <summary>Whether it has anything but blank and drawn lines.</summary>
    public static bool HasText(ReadOnlySpan<byte> gap) => gap.ContainsAnyExcept(Drawing);

    public static bool HasNumber(ReadOnlySpan<byte> gap)
    {
        for (var (index, run) = (0, 0); index < gap.Length; index++)
        {
            run = char.IsAsciiDigit((char)gap[index]) ? run + 1 : 0;
            if (run == 3)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether a new sentence starts in it, other than one that leads up to the value.</summary>
    public static bool StartsOtherSentence(ReadOnlySpan<byte> gap)
    {
        var lead = gap.TrimEnd((byte)' ');
        if (lead.EndsWith(" is"u8) || lead.EndsWith("'s"u8) || lead.EndsWith("’s"u8) || lead.EndsWith((byte)':'))
        {
            return false;
        }

        for (var index = 0; gap[index..].IndexOfAny(".!?"u8) is >= 0 and var skipped; )
        {
            index += skipped + 1;
            var word = gap.Skip(index, 4, Chars.Blank);
            if (word > index && char.IsAsciiLetterUpper(gap.At(word)) && char.IsAsciiLetterLower(gap.At(word + 1)))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether it only parts the items of a list of numbers.</summary>
    public static bool IsListSeparator(ReadOnlySpan<byte> gap)
    {
        for (var index = 0; gap[index..].IndexOfAnyExcept(ListParts) is >= 0 and var skipped; )
        {
            index += skipped;
            if (
                !char.IsAsciiLetter((char)gap[index])
                || !Vocabulary.ListWords.Has(LabelSymbols.NextWord(gap, ref index))
            )
            {
                return false;
            }
        }

        return true;
    }
}
