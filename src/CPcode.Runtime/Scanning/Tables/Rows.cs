using System.Buffers;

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
    private const int LongestCompared = 1024;

    private static readonly SearchValues<byte> NotInHeadings = SearchValues.Create("={}<>"u8);

    /// <summary>Whether a line is no base64, and has neither the marks of code and markup nor a long number.</summary>
    public static bool MayBeHeadings(ReadOnlySpan<byte> line)
    {
        var isBase64 = line.Skip(0, line.Length, Chars.Base64) == line.Length && Base64Runs.IsNoise(line);
        return !isBase64 && !line.ContainsAny(NotInHeadings) && NumbersIn(line) != Numbers.Long;
    }

    /// <summary>A table that was a string in JSON starts in the middle of a line.</summary>
    public static ReadOnlySpan<byte> WithoutJsonKey(ReadOnlySpan<byte> row)
    {
        var sign = row.LastIndexOf("\":"u8);
        var value = row[(sign + 1)..].TrimStart(": "u8);
        var isOpenString = sign >= 0 && value.StartsWith((byte)'"') && value.Count((byte)'"') % 2 == 1;
        return isOpenString ? value[1..] : row;
    }

    /// <summary>The line that starts at an index, if it is a ruler.</summary>
    public static ReadOnlySpan<byte> RulerAt(ReadOnlySpan<byte> text, int start)
    {
        var line = text.After(start, LongestCompared);
        line = line.IndexOfLineEnd() is >= 0 and var length ? line[..length] : line;
        return IsRuler(line) ? line : [];
    }

    /// <summary>The line before the one that starts at an index, or its end if it is long.</summary>
    public static ReadOnlySpan<byte> LineAbove(ReadOnlySpan<byte> text, int start)
    {
        var above = text.Before(text.SkipBack(text.SkipBack(start, 1, "\n"u8), 1, "\r"u8), LongestCompared);
        return above[above.LastLineStart()..];
    }

    /// <summary>Whether a row follows one of its kind, and so is hardly the first of a table.</summary>
    public static bool AreAlike(ReadOnlySpan<byte> above, ReadOnlySpan<byte> row, byte separator) =>
        separator != Separators.Spaces
        && above.TrimEnd(separator).Contains(separator)
        && above.Count(separator) >= row.Count(separator);

    /// <summary>Whether a row is spaced or indented as lists in code and prose are too.</summary>
    public static bool IsLoose(ReadOnlySpan<byte> row, byte separator) =>
        separator switch
        {
            (byte)',' or (byte)';' => row.IndexOf([separator, (byte)' ']) >= 0,
            (byte)'\t' or (byte)'^' or (byte)'~' or < (byte)' ' => false,
            _ => true,
        };

    /// <summary>Whether cells are rather a list or a statement in a program.</summary>
    public static bool IsCode(ReadOnlySpan<byte> line, NameList cells, byte separator, ReadOnlySpan<byte> above)
    {
        above = above.TrimEnd((byte)' ');
        var isIndented = Bytes.IsBlank(line.At(0));
        var last = line.TrimEnd((byte)' ').At(line.TrimEnd((byte)' ').Length - 1);
        var goesOnList =
            above.At(above.Length - 1) is '(' or '[' or '{' or '\\'
            || (isIndented && above.EndsWith((byte)',') && !above.EndsWith(",,"u8));
        var isStatement = last == ';' && line.Count((byte)';') == 1;
        var isUnfinished =
            last is ',' or ';' && (isIndented || isStatement || last != separator || IsLoose(line, separator));
        for (var index = 0; index < cells.Count; index++)
        {
            isUnfinished |= !IsBalanced(cells[index]);
        }

        var isDeclaration = separator == Separators.Spaces && line.At(0) == '\t';
        return goesOnList || isUnfinished || isDeclaration || line.Count((byte)'"') % 2 == 1;
    }

    /// <summary>Whether a cell of a doubtful table is rather a word or a piece of a statement than a value.</summary>
    public static bool IsWordsOrCode(ReadOnlySpan<byte> cell) =>
        CodeLexer.IsWords(cell.Trim("`\"'*"u8))
        || !IsBalanced(cell)
        || cell is [.., (byte)')' or (byte)']' or (byte)',' or (byte)';' or (byte)':'];

    private static bool IsBalanced(ReadOnlySpan<byte> cell) =>
        cell.Count((byte)'(') == cell.Count((byte)')') && cell.Count((byte)'[') == cell.Count((byte)']');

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

    /// <summary>Whether a line has more words between its commas than headings have.</summary>
    public static bool HasLongClauses(ReadOnlySpan<byte> line)
    {
        var clauses = line.Count((byte)',') + line.Count((byte)';') + 1;
        return line.Trim((byte)' ').Count((byte)' ') >= clauses * (MostWordsInProseCell + 1);
    }

    /// <summary>Whether a cell is rather a clause of Chinese or Japanese, which write no space after a comma.</summary>
    public static bool IsUnspacedClause(ReadOnlySpan<byte> cell)
    {
        const int MostCharacters = 10;
        const int BytesPerCharacter = 3;
        return cell.Length > MostCharacters * BytesPerCharacter && cell[^BytesPerCharacter] is >= 0xE3 and <= 0xE9;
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
