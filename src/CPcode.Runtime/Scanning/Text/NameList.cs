namespace CPcode.Scanning;

/// <summary>Short texts in one buffer, which is used again and again. A line feed ends each.</summary>
internal sealed class NameList
{
    /// <summary>What lies beyond so many bytes of a name is left out.</summary>
    public const int LongestName = 256;

    private byte[] _bytes = [];
    private int[] _ends = [];

    public int Count { get; private set; }

    /// <summary>All the names, a line each.</summary>
    public ReadOnlySpan<byte> Text => _bytes.AsSpan(0, StartOf(Count));

    public ReadOnlySpan<byte> this[int index] => MemoryOf(index).Span;

    public Memory<byte> MemoryOf(int index) => _bytes.AsMemory(StartOf(index)..(_ends[index] - 1));

    public void Add(ReadOnlySpan<byte> name)
    {
        if (Count == _ends.Length)
        {
            Array.Resize(ref _ends, Math.Max(16, 2 * Count));
        }

        _ends[Count] = StartOf(Count) + 1;
        Count++;
        Append(name);
    }

    /// <summary>Lengthens the last name.</summary>
    public void Append(ReadOnlySpan<byte> text)
    {
        var end = _ends[Count - 1] - 1;
        text = text.After(0, LongestName - (end - StartOf(Count - 1)));
        if (end + text.Length >= _bytes.Length)
        {
            Array.Resize(ref _bytes, Math.Max(4 * LongestName, 2 * (end + text.Length)));
        }

        text.CopyTo(_bytes.AsSpan(end));
        _bytes[end + text.Length] = (byte)'\n';
        _ends[Count - 1] += text.Length;
    }

    /// <summary>
    /// Adds a name with its escapes undone, since it may label values far beyond the passage in which it is decoded.
    /// </summary>
    public void AddDecoded(ReadOnlySpan<byte> name)
    {
        Add(name);
        var bytes = MemoryOf(Count - 1).Span;
        var length = Escapes.DecodeInPlace(bytes, depth: 3);
        _ends[Count - 1] -= bytes.Length - length;
        _bytes[_ends[Count - 1] - 1] = (byte)'\n';
    }

    public void Truncate(int count) => Count = Math.Min(Count, count);

    public void Clear() => Count = 0;

    private int StartOf(int index) => index == 0 ? 0 : _ends[index - 1];
}
