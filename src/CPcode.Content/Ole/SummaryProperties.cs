using System.Globalization;
using System.Text;

namespace CPcode.Content.Ole;

/// <summary>Reads the text in a stream of document properties (MS-OLEPS).</summary>
internal sealed class SummaryProperties
{
    private const int NamesId = 0;
    private const int CodePageId = 1;
    private const int Utf16 = 1200;

    private const int Integer = 3;
    private const int Real = 5;
    private const int BasicString = 8;
    private const int NarrowString = 30;
    private const int WideString = 31;
    private const int VectorFlag = 0x1000;

    private readonly ReadOnlyMemory<byte> _set;
    private readonly Budget _budget;
    private readonly Dictionary<int, int> _offsets = [];
    private readonly Dictionary<int, string> _names = [];
    private readonly Encoding _encoding;

    private SummaryProperties(ReadOnlyMemory<byte> set, Budget budget)
    {
        (_set, _budget) = (set, budget);
        for (var i = 1; i <= set.Int32At(4); i++)
        {
            budget.Charge(2 * sizeof(int));
            _offsets[set.Int32At(8L * i)] = set.Int32At((8L * i) + 4);
        }

        var codePage = _offsets.Remove(CodePageId, out var offset) ? set.UInt16At(offset + 4L) : 0;
        _encoding = codePage == Utf16 ? Encoding.Unicode : CodePages.Numbered(codePage) ?? CodePages.Default;
        if (_offsets.Remove(NamesId, out offset))
        {
            ReadNames(set.From(offset));
        }
    }

    public static string[] Streams { get; } = ["\u0005SummaryInformation", "\u0005DocumentSummaryInformation"];

    /// <summary>A line for each value. That of a custom property has its name, which may label it.</summary>
    public static IEnumerable<string> Read(ReadOnlyMemory<byte> stream, Budget budget)
    {
        var count = stream.IsEmpty ? 0 : stream.Int32At(24);
        return Enumerable
            .Range(0, Math.Max(0, count))
            .SelectMany(i => new SummaryProperties(stream.From(stream.Int32At(44 + (20L * i))), budget).Lines());
    }

    private static int Aligned(int length) => (length + 3) & ~3;

    private IEnumerable<string> Lines()
    {
        foreach (var (id, offset) in _offsets)
        {
            var isCustom = _names.TryGetValue(id, out var name);
            var value = string.Join('\n', Values(_set.From(offset), hasNumbers: isCustom));
            if (value.Length > 0)
            {
                yield return isCustom ? $"{name}\t{value}" : value;
            }
        }
    }

    private void ReadNames(ReadOnlyMemory<byte> names)
    {
        var offset = sizeof(int);
        for (var count = names.Int32At(0); count > 0; count--)
        {
            var (name, size) = StringAt(names.From(offset + sizeof(int)), isWide: _encoding.CodePage == Utf16);
            _names[names.Int32At(offset)] = name;
            offset += sizeof(int) + (_encoding.CodePage == Utf16 ? Aligned(size) : size);
        }
    }

    private List<string> Values(ReadOnlyMemory<byte> property, bool hasNumbers)
    {
        var (type, value) = (property.UInt16At(0), property.From(sizeof(int)));
        return type switch
        {
            BasicString or NarrowString or WideString => [StringAt(value, type == WideString).Text],
            Integer when hasNumbers => [value.Int32At(0).ToString(CultureInfo.InvariantCulture)],
            Real when hasNumbers =>
            [
                BitConverter.ToDouble(value.Range(0, sizeof(double)).Span).ToString(CultureInfo.InvariantCulture),
            ],
            (VectorFlag | NarrowString) or (VectorFlag | WideString) => Vector(
                value,
                type == (VectorFlag | WideString)
            ),
            _ => [],
        };
    }

    private List<string> Vector(ReadOnlyMemory<byte> vector, bool isWide)
    {
        List<string> values = [];
        var offset = sizeof(int);
        for (var count = vector.Int32At(0); count > 0; count--)
        {
            var (text, size) = StringAt(vector.From(offset), isWide);
            values.Add(text);

            // Office pads only wide strings here, though the specification has all padded.
            var padding = vector.Span[(offset + size)..Math.Min(vector.Length, offset + Aligned(size))];
            offset += isWide || !padding.ContainsAnyExcept((byte)0) ? Aligned(size) : size;
        }

        return values;
    }

    private (string Text, int Size) StringAt(ReadOnlyMemory<byte> value, bool isWide)
    {
        var bytes = value.Range(sizeof(int), value.Int32At(0) * (isWide ? 2L : 1L));

        // Any number of properties can share one long value.
        _budget.Charge(sizeof(int) + bytes.Length);
        var text = (isWide ? Encoding.Unicode : _encoding).GetString(bytes.Span);
        return (text.Replace('\0', ' ').Trim(), sizeof(int) + bytes.Length);
    }
}
