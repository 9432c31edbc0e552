namespace CPcode.Scanning;

/// <summary>The marks between the cells of a row, and the quotes that hide them.</summary>
internal static class Separators
{
    public const byte None = 0;

    /// <summary>Stands for the bars of box drawing too.</summary>
    public const byte Bar = (byte)'|';

    /// <summary>Two or more spaces, in a table whose columns are aligned.</summary>
    public const byte Spaces = (byte)' ';

    private const byte BoxDrawing = 0xE2;

    /// <summary>The separator that a row of headings most likely has.</summary>
    public static byte Choose(ReadOnlySpan<byte> row)
    {
        var (commas, semicolons, bars, tabs) = (0, 0, 0, 0);
        var isPlain = !row.ContainsAny((byte)'"', (byte)'\'', BoxDrawing);
        if (isPlain)
        {
            (commas, semicolons) = (row.Count((byte)','), row.Count((byte)';'));
            (bars, tabs) = (row.Count(Bar), row.Count((byte)'\t'));
        }

        for (var index = 0; !isPlain && index < row.Length; index++)
        {
            index = Math.Max(index, ClosingOfCellAt(row, index));
            commas += row[index] == ',' ? 1 : 0;
            semicolons += row[index] == ';' ? 1 : 0;
            tabs += row[index] == '\t' ? 1 : 0;
            bars += LengthAt(row, index, Bar) > 0 ? 1 : 0;
        }

        // A heading may well hold a comma, but hardly a tab or a bar.
        return (tabs, bars, semicolons, commas) switch
        {
            (> 0, _, _, _) when tabs >= bars && 4 * tabs >= commas => (byte)'\t',
            (_, > 0, _, _) when 4 * bars >= commas => Bar,
            (_, _, > 0, _) when semicolons >= commas - row.Count(", "u8) => (byte)';',
            (_, _, _, > 0) => (byte)',',
            _ => row.Trim(Spaces).IndexOf("  "u8) >= 0 ? Spaces : None,
        };
    }

    /// <summary>The length of a separator at an index, or 0.</summary>
    public static int LengthAt(ReadOnlySpan<byte> text, int index, byte separator)
    {
        if (text.At(index) == separator)
        {
            return 1;
        }

        var isBoxBar =
            text[index..] is [BoxDrawing, 0x94, 0x82 or 0x83 or 0x86 or 0x8A, ..] or [BoxDrawing, 0x95, 0x91, ..];
        return separator == Bar && isBoxBar ? 3 : 0;
    }

    /// <summary>How many separators a text without quoted cells has, and the index after the last.</summary>
    public static int Count(ReadOnlySpan<byte> text, byte separator, out int lastEnd)
    {
        var count = text.Count(separator);
        lastEnd = count == 0 ? 0 : text.LastIndexOf(separator) + 1;
        for (var index = 0; separator == Bar && text[index..].IndexOf(BoxDrawing) is >= 0 and var skipped; )
        {
            index += skipped;
            var length = LengthAt(text, index, Bar);
            count += length > 0 ? 1 : 0;
            lastEnd = length > 0 ? Math.Max(lastEnd, index + length) : lastEnd;
            index++;
        }

        return count;
    }

    public static void Split(ReadOnlySpan<byte> row, byte separator, NameList cells)
    {
        cells.Clear();
        var start = 0;
        for (var index = 0; cells.Count < Headings.MostColumns && start <= row.Length; )
        {
            var skipped = row[index..].IndexOfAny([separator, (byte)'"', (byte)'\'', BoxDrawing]);
            index = skipped < 0 ? row.Length : index + skipped;
            var length = skipped < 0 ? 1 : LengthAt(row, index, separator);
            if (length == 0)
            {
                index = Math.Max(index, ClosingOfCellAt(row, index)) + 1;
                continue;
            }

            cells.Add(Marks.Trim(row[start..index]));
            index += length;
            start = index;
        }
    }

    /// <summary>Whether the byte at an index is a quote that stands at the start of a cell.</summary>
    public static bool MayOpenCell(ReadOnlySpan<byte> text, int index) =>
        text[index] is (byte)'"' or (byte)'\'' && EndsCell(text.At(text.SkipBack(index, 2, " ="u8) - 1));

    /// <summary>The index of the quote that ends a quoted cell, searching from within it. -1 if there is none before a limit.</summary>
    public static int FindClosing(ReadOnlySpan<byte> text, byte quote, ref int index, int limit)
    {
        while (index < limit && text[index..limit].IndexOf(quote) is >= 0 and var skipped)
        {
            index += skipped + 1;
            if (IsEscapedByBackslash(text, index - 1))
            {
                continue;
            }

            if (text.At(index) != quote)
            {
                return index - 1;
            }

            index++;
        }

        index = Math.Max(index, limit);
        return -1;
    }

    public static bool IsCellEnd(ReadOnlySpan<byte> text, int index) => EndsCell(text.At(text.Skip(index, 2, " "u8)));

    /// <summary>A backslash is only text where the quote after it ends the cell, or is doubled within it.</summary>
    private static bool IsEscapedByBackslash(ReadOnlySpan<byte> text, int quote)
    {
        if (text.At(quote - 1) != '\\' || IsCellEnd(text, quote + 1))
        {
            return false;
        }

        return text.At(quote + 1) != text[quote] || IsCellEnd(text, quote + 2);
    }

    private static bool EndsCell(char character) =>
        character is ',' or ';' or '\t' or '|' || Bytes.IsLineEnd(character);

    /// <summary>The index of the closing quote, if a quoted cell opens at an index of a whole row. Otherwise -1.</summary>
    private static int ClosingOfCellAt(ReadOnlySpan<byte> row, int index)
    {
        var inside = index + 1;
        var limit = Math.Min(row.Length, index + FieldFinder.Reach);
        var closing = MayOpenCell(row, index) ? FindClosing(row, row[index], ref inside, limit) : -1;
        return closing >= 0 && IsCellEnd(row, closing + 1) ? closing : -1;
    }
}
