namespace CPcode.CompilerServices;

/// <summary>
/// Bounds what a context's globals gather over many calls, each of which has a size limit of its own.
/// </summary>
internal sealed class HeldGlobals(long sizeLimit)
{
    /// <summary>
    /// How many times the size limit they may hold. A value that several of them share counts for each.
    /// </summary>
    public const int SizeLimits = 4;

    private readonly List<Script> _scripts = [];
    private readonly HashSet<byte[]> _slicedBuffers = [];

    public void Add(Script script) => _scripts.Add(script);

    public bool AreFull()
    {
        long size = 0;
        foreach (var script in _scripts)
        {
            size += script.Measure() ?? 0;
        }

        _slicedBuffers.Clear();
        return size / SizeLimits > sizeLimit;
    }

    /// <summary>A list or an array copies a small slice, but in a global one keeps its whole text alive.</summary>
    public long SizeOf(CpValue value)
    {
        if (value.AsString() is not { IsSmallSlice: true, Buffer: { } buffer })
        {
            return value.Size;
        }

        return _slicedBuffers.Add(buffer) ? buffer.Length : 0;
    }
}
