using System.Text;

namespace CPcode.Content.Ole.Excel;

/// <summary>
/// Finds strings without knowing a record's layout. Scores of minor records can hold
/// one: filters, prompts, queries and more.
/// </summary>
internal static class LooseText
{
    private const int ShortestRun = 4;

    // Above the Latin, Greek, Cyrillic, Hebrew and Arabic letters, nearly any two bytes pass for a character.
    private const int LastAlphabetPage = 6;
    private const int PrefixSize = 3;

    public static List<string> In(ReadOnlySpan<byte> bytes, Encoding narrow)
    {
        var texts = new List<string>();
        for (var i = 0; i < bytes.Length; )
        {
            var (size, isWide) = StringAt(bytes, i);
            if (size > 0)
            {
                texts.Add((isWide ? Encoding.Unicode : narrow).GetString(bytes.Slice(i, size)));
            }

            i += Math.Max(size, 1);
        }

        return texts;
    }

    private static (int Size, bool IsWide) StringAt(ReadOnlySpan<byte> bytes, int start)
    {
        var rest = bytes[start..];

        // Most strings follow their length and a flag for their width, which tell exactly where they end.
        if (start >= PrefixSize && bytes[(start - PrefixSize)..start] is [> 1 and var length, 0, <= 1 and var flag])
        {
            var size = length << flag;
            if (size <= rest.Length && Run(rest[..size], isWide: flag == 1, lastPage: byte.MaxValue) == size)
            {
                return (size, flag == 1);
            }
        }

        var narrowSize = Run(rest, isWide: false);
        if (narrowSize >= ShortestRun)
        {
            return (narrowSize, false);
        }

        // The flag of a wide string, with the byte before it, would pass for a first letter.
        var wideSize = rest is [< 0x20, 1, ..] ? 0 : Run(rest, isWide: true);
        return (wideSize >= ShortestRun * sizeof(char) ? wideSize : 0, true);
    }

    private static int Run(ReadOnlySpan<byte> bytes, bool isWide, int lastPage = LastAlphabetPage)
    {
        var (size, width) = (0, isWide ? sizeof(char) : 1);
        for (; size + width <= bytes.Length; size += width)
        {
            var page = isWide ? bytes[size + 1] : 0;
            var isControl = bytes[size] is (< 0x20 and not ((byte)'\t' or (byte)'\n' or (byte)'\r')) or 0xFF;
            var isPunctuation = page == 0x20 && size > 0;
            var isOtherScript = page > lastPage && !isPunctuation;
            if (isOtherScript || (page == 0 && isControl))
            {
                break;
            }
        }

        return size;
    }
}
