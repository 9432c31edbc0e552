namespace CPcode.Content.Ole.Word;

/// <summary>Finds the modifiers of characters or of paragraphs, by the offset of their text in the stream.</summary>
internal sealed class FormattingPages
{
    private const int PageNumberMask = 0x3FFFFF;

    private readonly List<int> _ends = [];
    private readonly List<ReadOnlyMemory<byte>> _modifiers = [];

    public FormattingPages(WordFile file, Structure kind)
    {
        var isParagraph = kind == Structure.ParagraphPages;
        var paragraphEntrySize = file.IsWord6 ? 7 : 13;
        var entrySize = isParagraph ? paragraphEntrySize : 1;
        foreach (var number in PageNumbers(file, kind).Distinct())
        {
            var page = file.Main.Range((long)number * WordFile.PageSize, WordFile.PageSize);
            var count = page.ByteAt(WordFile.PageSize - 1);
            for (var i = 0; i < count; i++)
            {
                var offset = 2 * page.ByteAt((sizeof(int) * (count + 1)) + (i * entrySize));
                Add(page.Int32At(sizeof(int) * i), default);
                Add(
                    page.Int32At(sizeof(int) * (i + 1)),
                    offset == 0 ? default : ListIn(page.From(offset), isParagraph, file.IsWord6)
                );
            }
        }
    }

    /// <summary>The modifiers at an offset, and the offset at which they end.</summary>
    public (ReadOnlyMemory<byte> Modifiers, int End) At(int offset)
    {
        var found = _ends.BinarySearch(offset);
        var index = found >= 0 ? found + 1 : ~found;
        return index < _ends.Count ? (_modifiers[index], _ends[index]) : (default, int.MaxValue);
    }

    private static List<int> PageNumbers(WordFile file, Structure kind)
    {
        var list = file[kind];
        var size = file.IsWord6 ? sizeof(ushort) : sizeof(int);
        var count = Math.Max(0, list.Length - sizeof(int)) / (sizeof(int) + size);
        var numbers = Enumerable
            .Range(0, count)
            .Select(i => (sizeof(int) * (count + 1)) + (i * size))
            .Select(offset => file.IsWord6 ? list.UInt16At(offset) : list.Int32At(offset) & PageNumberMask)
            .ToList();

        // Word 6 may list only the first pages. The others follow them.
        var totalOffset = kind == Structure.CharacterPages ? 0x18E : 0x190;
        var total = file.IsWord6 ? file.Header.UInt16At(totalOffset) : 0;
        if (count > 0 && total > count)
        {
            numbers.AddRange(Enumerable.Range(numbers[^1] + 1, total - count));
        }

        return numbers;
    }

    private static ReadOnlyMemory<byte> ListIn(ReadOnlyMemory<byte> entry, bool isParagraph, bool isWord6)
    {
        var (start, length) = entry.ByteAt(0) switch
        {
            var bytes when !isParagraph => (1, bytes),
            var words when isWord6 => (1, 2 * words),
            0 => (2, 2 * entry.ByteAt(1)),
            var words => (1, (2 * words) - 1),
        };
        var list = entry.Slice(start, Math.Min(length, entry.Length - start));
        var styleSize = isParagraph ? sizeof(ushort) : 0;
        return list[Math.Min(styleSize, list.Length)..];
    }

    private void Add(int end, ReadOnlyMemory<byte> modifiers)
    {
        if (_ends.Count == 0 || end > _ends[^1])
        {
            _ends.Add(end);
            _modifiers.Add(modifiers);
        }
    }
}
