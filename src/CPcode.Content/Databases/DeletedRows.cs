using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using static CPcode.Content.Databases.SqliteNumbers;

namespace CPcode.Content.Databases;

/// <summary>
/// Recovers rows from the unused bytes of a page. SQLite stores a row as a list of types and then all values with
/// nothing between them, so a search of the raw bytes would see <c>Ann4532015112830366Dayton</c>, and no card.
/// </summary>
/// <param name="encoding">The database's.</param>
/// <param name="widths">How many columns its tables have.</param>
internal sealed class DeletedRows(Encoding encoding, int[] widths)
{
    // Freeing a row within a page overwrites its start with the next gap's position and this gap's size.
    private const int GapHeader = 4;
    private const int MostColumns = 2000;
    private const int FirstBlobType = 12;

    private readonly List<long> _types = [];

    private static ReadOnlySpan<byte> NumberSizes => [0, 1, 2, 3, 4, 6, 8, 8, 0, 0];

    /// <summary>Gives the values of the rows that can be made out, and erases those rows.</summary>
    public List<string> TakeFrom(Span<byte> page)
    {
        List<string> values = [];
        for (var at = 0; at < page.Length - GapHeader; at++)
        {
            var zeros = page[at..].IndexOfAnyExcept((byte)0);
            if (zeros < 0)
            {
                break;
            }

            at += Math.Max(0, zeros - GapHeader);
            var rest = page[at..];
            var length = ReadWhole(rest, hasRowId: true, values) ?? ReadWhole(rest, hasRowId: false, values);
            rest[..(length ?? 0)].Clear();
        }

        // Going backwards, the later rows of a gap are gone already, so each one ends where the zeros begin.
        for (var at = page.Length - GapHeader - 1; at >= 0; at--)
        {
            page.Slice(at, ReadInGap(page, at, values) ?? 0).Clear();
        }

        return values;
    }

    private static long SizeOf(long type) =>
        type switch
        {
            >= FirstBlobType and < int.MaxValue => (type - FirstBlobType) / 2,
            >= 0 and <= 9 => NumberSizes[(int)type],
            _ => int.MaxValue,
        };

    private static string NumberOf(long type, ReadOnlySpan<byte> bytes)
    {
        if (type == 7)
        {
            return BinaryPrimitives.ReadDoubleBigEndian(bytes).ToString("R", CultureInfo.InvariantCulture);
        }

        var number = 0L;
        foreach (var next in bytes)
        {
            number = (number << 8) | next;
        }

        return number.ToString(CultureInfo.InvariantCulture);
    }

    /// <summary>Reads a row whose start is intact, and gives its length.</summary>
    private int? ReadWhole(ReadOnlySpan<byte> bytes, bool hasRowId, List<string> values)
    {
        var at = 0;
        var size = Varint(bytes, ref at);
        if (hasRowId)
        {
            _ = Varint(bytes, ref at);
        }

        var start = at;
        var headerSize = Varint(bytes, ref at);
        var isPossible = headerSize is > 1 and <= MostColumns && headerSize < size && size <= bytes.Length - start;
        if (!isPossible)
        {
            return null;
        }

        var header = bytes[..(start + (int)headerSize)];
        var left = size - headerSize;
        for (_types.Clear(); at < header.Length && left >= 0; left -= SizeOf(_types[^1]))
        {
            _types.Add(Varint(header, ref at));
        }

        var end = start + (int)size;
        return left == 0 && TryAdd(bytes[at..end], values) ? end : null;
    }

    /// <summary>Reads a row whose start is overwritten, by trying each table's number of columns.</summary>
    private int? ReadInGap(ReadOnlySpan<byte> page, int start, List<string> values)
    {
        var (next, size) = (Short(page, start), Short(page, start + 2));
        var isNextInOrder = next == 0 || (next >= start + size && next < page.Length);
        if (size <= GapHeader || start + size > page.Length || !isNextInOrder)
        {
            return null;
        }

        var gap = page.Slice(start, size);
        var used = gap.LastIndexOfAnyExcept((byte)0) + 1;
        foreach (var width in widths)
        {
            // A long size or row number leaves up to a few bytes more of the row's start.
            for (var kept = 0; kept <= GapHeader; kept++)
            {
                if (ReadTypes(gap, GapHeader + kept, width) is var (at, length) && EndsRow(at + length))
                {
                    return TryAdd(gap.Slice(at, (int)length), values) ? at + (int)length : null;
                }
            }
        }

        foreach (var width in widths)
        {
            // A short one has cost the first type too. That value is what the others leave, and stays as loose text.
            if (ReadTypes(gap, GapHeader, width - 1) is var (at, length) && at + length <= gap.Length)
            {
                var first = gap[at..Math.Max(at, used - (int)length)];
                if (TryAdd(gap.Slice(at + first.Length, (int)length), values))
                {
                    values.AddRange(LooseStrings.In(first));
                    return at + first.Length + (int)length;
                }
            }
        }

        return null;

        // A row's last bytes may be zeros themselves.
        bool EndsRow(long end) => end >= used && end <= Math.Min(size, used + sizeof(long));
    }

    private (int ValuesStart, long ValuesLength)? ReadTypes(ReadOnlySpan<byte> gap, int at, int count)
    {
        var length = 0L;
        for (_types.Clear(); _types.Count < count && length <= gap.Length; length += SizeOf(_types[^1]))
        {
            _types.Add(Varint(gap, ref at));
        }

        return length > 0 && length <= gap.Length ? (at, length) : null;
    }

    /// <summary>Adds nothing if a text is none, which shows that the bytes only looked like a row.</summary>
    private bool TryAdd(ReadOnlySpan<byte> bytes, List<string> values)
    {
        List<string> row = [];
        foreach (var type in _types)
        {
            var value = bytes[..(int)SizeOf(type)];
            bytes = bytes[value.Length..];
            if (type < FirstBlobType)
            {
                row.AddRange(value.IsEmpty ? [] : [NumberOf(type, value)]);
            }
            else if (type % 2 == 0)
            {
                row.AddRange(LooseStrings.In(value));
            }
            else if (encoding.GetString(value) is var text && text.All(LooseStrings.IsText))
            {
                row.Add(text);
            }
            else
            {
                return false;
            }
        }

        values.AddRange(row);
        return true;
    }
}
