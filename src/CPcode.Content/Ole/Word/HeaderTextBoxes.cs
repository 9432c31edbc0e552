namespace CPcode.Content.Ole.Word;

/// <summary>Gives the text boxes of headers and footers in the order of their anchors.</summary>
internal sealed class HeaderTextBoxes
{
    private const int AnchorSize = 26;
    private const int BoxSize = 22;
    private const int ShapeIdOffset = 14;

    private readonly PriorityQueue<(int Start, int End), int> _boxes = new();

    public HeaderTextBoxes(WordFile file)
    {
        var anchors = new Dictionary<int, int>();
        foreach (var (position, _, anchor) in Entries(file[Structure.HeaderShapes], AnchorSize))
        {
            anchors[anchor.Int32At(0)] = position;
        }

        var (start, end) = file.RangeOf(Story.HeaderTextBoxes);
        var taken = start;
        foreach (var (_, boxEnd, box) in Entries(file[Structure.HeaderTextBoxes], BoxSize))
        {
            var next = (int)Math.Clamp((long)start + boxEnd, taken, end);
            _boxes.Enqueue((taken, next), anchors.GetValueOrDefault(box.Int32At(ShapeIdOffset), int.MaxValue));
            taken = next;
        }

        _boxes.Enqueue((taken, end), int.MaxValue);
    }

    /// <summary>The ranges of the boxes that are anchored before a position within the headers' story.</summary>
    public List<(int Start, int End)> TakeBefore(long position)
    {
        List<(int Start, int End)> ranges = [];
        while (_boxes.TryPeek(out _, out var anchor) && anchor < position)
        {
            ranges.Add(_boxes.Dequeue());
        }

        return ranges;
    }

    private static IEnumerable<(int Start, int End, ReadOnlyMemory<byte> Data)> Entries(
        ReadOnlyMemory<byte> list,
        int size
    )
    {
        var count = Math.Max(0, list.Length - sizeof(int)) / (sizeof(int) + size);
        for (var i = 0; i < count; i++)
        {
            var data = list.Range((sizeof(int) * (count + 1)) + (i * size), size);
            yield return (list.Int32At(sizeof(int) * i), list.Int32At(sizeof(int) * (i + 1)), data);
        }
    }
}
