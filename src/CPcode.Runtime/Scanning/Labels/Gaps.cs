using System.Buffers;

namespace CPcode.Scanning;

/// <summary>Reads the text that lies between a label and a value in prose.</summary>
internal static class Gaps
{
    private const int LongestLink = 160;
    private const int MostMarksInLink = 23;
    private const int ShortestNumber = 3;

    private static readonly SearchValues<byte> ClauseEnds = SearchValues.Create(",;.!?\n"u8);
    private static readonly SearchValues<byte> ListParts = SearchValues.Create(" \t\r\n0123456789,;\"'*.)/-"u8);
    private static readonly SearchValues<byte> Drawing = SearchValues.Create(" \t\r\n|:+=->"u8);

    /// <summary>Whether it holds only marks, tags and words such as "number is".</summary>
    /// <param name="gap">The text.</param>
    /// <param name="crossesCells">Whether it may hold a separator of cells too.</param>
    public static bool IsLink(ReadOnlySpan<byte> gap, bool crossesCells)
    {
        if (gap.Length > LongestLink)
        {
            return false;
        }

        var marks = 0;
        for (var index = 0; index < gap.Length; )
        {
            var character = (char)gap[index];
            if (character == '<' && Tag.Read(gap[index..]) is { Length: > 0 } tag)
            {
                if (tag.Is("tr"u8))
                {
                    return false;
                }

                index += tag.Length;
            }
            else if (gap[index..] is [0xE2, 0x94 or 0x95, _, ..])
            {
                // A character that draws a box.
                index += 3;
            }
            else if (char.IsAsciiLetter(character) || character > '\x7f')
            {
                if (!Vocabulary.Links.Has(LabelSymbols.NextWord(gap, ref index)))
                {
                    return false;
                }
            }
            else if (Bytes.IsBlank(character))
            {
                index++;
            }
            else if (IsLinkingMark(character, crossesCells))
            {
                marks++;
                index++;
            }
            else
            {
                return false;
            }
        }

        return marks <= MostMarksInLink;
    }

    /// <summary>Whether it has a word such as "number", which makes a name of the word before it.</summary>
    public static bool HasNumberWord(ReadOnlySpan<byte> gap)
    {
        var position = 0;
        return gap.Contains((byte)'#') || Vocabulary.NumberWords.Has(LabelSymbols.NextWord(gap, ref position));
    }

    /// <summary>Whether a clause ends in it, or a label has had its value.</summary>
    public static bool ChangesSubject(ReadOnlySpan<byte> gap) => gap.ContainsAny(ClauseEnds) || HasNumber(gap);

    /// <summary>
    /// Whether a sentence ends in it. A line break does that, unless a sentence is only wrapped there.
    /// </summary>
    public static bool EndsSentence(ReadOnlySpan<byte> gap)
    {
        for (var index = 0; gap[index..].IndexOfAny(".!?\n"u8) is >= 0 and var skipped; )
        {
            index += skipped + 1;
            var next = gap.Skip(index, 4, " \t\r"u8);
            var isWrapped =
                char.IsAsciiLetterLower(gap.At(gap.SkipBack(index - 1, 2, " \r"u8) - 1))
                && char.IsAsciiLetterLower(gap.At(next));
            var ends =
                gap[index - 1] == '\n'
                    ? !isWrapped
                    : next > index
                        && (next == gap.Length || char.IsAsciiLetterUpper(gap.At(next)))
                        && !gap[..index].EndsWith("no."u8);
            if (ends)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether it has anything but blank and drawn lines.</summary>
    public static bool HasText(ReadOnlySpan<byte> gap) => gap.ContainsAnyExcept(Drawing);

    public static bool HasNumber(ReadOnlySpan<byte> gap)
    {
        var run = 0;
        foreach (var character in gap)
        {
            run = char.IsAsciiDigit((char)character) ? run + 1 : 0;
            if (run == ShortestNumber)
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
        var endsInVerb = lead.EndsWith(" is"u8) || lead.EndsWith("'s"u8) || lead.EndsWith("’s"u8);
        if (endsInVerb || lead.EndsWith((byte)':'))
        {
            return false;
        }

        for (var index = 0; ; )
        {
            var skipped = gap[index..].IndexOfAny(".!?"u8);
            if (skipped < 0)
            {
                return false;
            }

            index += skipped + 1;
            var word = gap.Skip(index, 4, Chars.Blank);
            if (word > index && LabelSymbols.IsCapitalized(gap, word))
            {
                return true;
            }
        }
    }

    /// <summary>Whether it only parts the items of a list of numbers.</summary>
    public static bool IsListSeparator(ReadOnlySpan<byte> gap)
    {
        for (var index = 0; ; )
        {
            var skipped = gap[index..].IndexOfAnyExcept(ListParts);
            if (skipped < 0)
            {
                return true;
            }

            index += skipped;
            var isWord = char.IsAsciiLetter((char)gap[index]);
            if (!isWord || !Vocabulary.ListWords.Has(LabelSymbols.NextWord(gap, ref index)))
            {
                return false;
            }
        }
    }

    private static bool IsLinkingMark(char character, bool crossesCells) =>
        "\"'`:=#.()[]*>_/-+\\"u8.Contains((byte)character) || (crossesCells && character is ',' or ';' or '|');
}
