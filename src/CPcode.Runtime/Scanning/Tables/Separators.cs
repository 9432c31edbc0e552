using System.Buffers;

namespace CPcode.Scanning;

/// <summary>The marks between the cells of a row.</summary>
internal static class Separators
{
    public const byte None = 0;

    /// <summary>Stands for the bars of box drawing too.</summary>
    public const byte Bar = (byte)'|';

    /// <summary>Two or more spaces, in a table whose columns are aligned.</summary>
    public const byte Spaces = (byte)' ';

    /// <summary>The first byte of each character that draws a box.</summary>
    public const byte BoxDrawing = 0xE2;

    // These stand within headings, and so part none.
    private static readonly SearchValues<byte> InHeading = SearchValues.Create(
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789 _-.'()[]/\\`"u8
    );

    /// <summary>The separator that a row of headings most likely has.</summary>
    public static byte Choose(ReadOnlySpan<byte> row)
    {
        // Tabs before a lone word only indent it.
        row = row.TrimStart((byte)'\t');
        var (commas, semicolons, bars, tabs) = (0, 0, 0, 0);
        var (other, isQuoted) = (None, false);
        for (var index = 0; row[index..].IndexOfAnyExcept(InHeading) is >= 0 and var skipped; index++)
        {
            index += skipped;
            var mark = row[index];
            isQuoted ^= mark == '"';
            if (isQuoted || mark == '"')
            {
                continue;
            }

            commas += mark == ',' ? 1 : 0;
            semicolons += mark == ';' ? 1 : 0;
            tabs += mark == '\t' ? 1 : 0;
            bars += LengthAt(row, index, Bar) > 0 ? 1 : 0;
            other = other == None && index > 0 && mark < 0x80 ? mark : other;
        }

        // A heading may well hold a comma, but hardly a tab or a bar.
        return (tabs, bars, semicolons, commas) switch
        {
            (> 0, _, _, _) when tabs >= bars && 4 * tabs >= commas => (byte)'\t',
            (_, > 0, _, _) when 4 * bars >= commas => Bar,
            (_, _, > 0, _) when semicolons >= commas - row.Count(", "u8) => (byte)';',
            (_, _, _, > 0) => (byte)',',
            _ when other != None && PartsNames(row, other) => other,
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

    /// <summary>The index of the next separator or line end, or else the text's length.</summary>
    public static int Next(ReadOnlySpan<byte> text, int index, byte separator)
    {
        while (true)
        {
            var skipped =
                separator == Bar
                    ? text[index..].IndexOfAny([Bar, BoxDrawing, (byte)'\n', (byte)'\r'])
                    : text[index..].IndexOfAny(separator, (byte)'\n', (byte)'\r');
            if (skipped < 0)
            {
                return text.Length;
            }

            index += skipped;
            if (text[index] != BoxDrawing || LengthAt(text, index, Bar) > 0)
            {
                return index;
            }

            index++;
        }
    }

    /// <summary>
    /// Whether a rarer mark stands only between names, as in <c>id^name^ssn</c>. One colon makes a setting.
    /// </summary>
    private static bool PartsNames(ReadOnlySpan<byte> row, byte mark)
    {
        var isLoose =
            row.IndexOf([mark, mark]) >= 0
            || (mark is > (byte)' ' and not ((byte)'^' or (byte)'~') && row.IndexOf([mark, (byte)' ']) >= 0);
        var needed = mark is < (byte)' ' or (byte)'^' or (byte)'~' ? 1 : 2;
        return !isLoose && row.Count(mark) >= needed && row[^1] != mark;
    }
}
