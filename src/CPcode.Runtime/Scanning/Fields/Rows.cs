namespace CPcode.Scanning;

/// <summary>The numbers in a row, by how surely they make it a row of data.</summary>
internal enum Numbers
{
    None,

    /// <summary>A cell starts with one, as a year or a month in a heading does too.</summary>
    Short,

    Long,
}

/// <summary>Tells kinds of line apart, by their looks alone.</summary>
internal static class Rows
{
    private const int LongestRunInHeading = 4;
    private const int MostDigitsInHeading = 8;
    private const int MostWordsInProseCell = 4;

    public static Numbers NumbersIn(ReadOnlySpan<byte> row)
    {
        var numbers = Numbers.None;
        for (var index = 0; row[index..].IndexOfAnyInRange((byte)'0', (byte)'9') is >= 0 and var skipped; )
        {
            index += skipped;
            var previous = row.At(index - 1) == ' ' ? row.At(index - 2) : row.At(index - 1);
            var followsWord = char.IsAsciiLetter(previous) || previous is '_' or '#';
            numbers = followsWord ? numbers : Numbers.Short;
            for (var (run, digits) = (0, 0); IsInNumber(row, index); index++)
            {
                run = char.IsAsciiDigit((char)row[index]) ? run + 1 : 0;
                digits += Math.Min(run, 1);
                if (run > LongestRunInHeading || digits > MostDigitsInHeading)
                {
                    return Numbers.Long;
                }
            }
        }

        return numbers;
    }

    /// <summary>Whether a line is only drawn, as those under and around headings are.</summary>
    public static bool IsRuler(ReadOnlySpan<byte> line)
    {
        var strokes = 0;
        for (var index = 0; index < line.Length; index++)
        {
            if (line[index..] is [0xE2, 0x94 or 0x95, _, ..])
            {
                strokes += Separators.LengthAt(line, index, Separators.Bar) == 0 ? 1 : 0;
                index += 2;
            }
            else if (line[index] is (byte)'-' or (byte)'=')
            {
                strokes++;
            }
            else if (!" +|:,;\t"u8.Contains(line[index]))
            {
                return false;
            }
        }

        return strokes >= 2;
    }

    /// <summary>Whether cells are rather the clauses of a sentence.</summary>
    public static bool IsProse(ReadOnlySpan<byte> line, NameList cells, byte separator)
    {
        var isSpacedAsProse = separator switch
        {
            (byte)',' => line.IndexOf(", "u8) >= 0 && line.Count(", "u8) >= cells.Count - 1,
            (byte)';' => line.Count("; "u8) >= cells.Count - 1,
            _ => separator == Separators.Spaces,
        };
        for (var index = 0; isSpacedAsProse && index < cells.Count; index++)
        {
            var cell = cells[index];
            var spaces = cell.Count((byte)' ');
            var endsSentence = cell is [.., (byte)'!' or (byte)'?' or (byte)':'] || (spaces > 1 && cell[^1] == '.');
            if (spaces >= MostWordsInProseCell || endsSentence)
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsInNumber(ReadOnlySpan<byte> row, int index) =>
        char.IsAsciiDigit(row.At(index))
        || (row.At(index) is '-' or '.' or '/' or ':' or ' ' && char.IsAsciiDigit(row.At(index + 1)));
}
