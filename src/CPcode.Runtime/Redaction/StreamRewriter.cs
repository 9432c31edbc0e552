namespace CPcode.Redaction;

/// <summary>
/// Applies cuts to a stream of any length. Its blocks end where neither a line nor a cut is parted, if they can.
/// </summary>
/// <param name="source">It must give the very bytes that were scanned. A scan may read it between the calls.</param>
/// <param name="start">The position in it from which offsets count.</param>
/// <param name="destination">Takes the copy.</param>
/// <param name="rewriter">Replaces the cuts.</param>
/// <param name="planned">The cuts that are known from the start.</param>
/// <param name="cancellation">Ends the copy.</param>
internal sealed class StreamRewriter(
    Stream source,
    long start,
    Stream destination,
    Rewriter rewriter,
    List<Cut> planned,
    CancellationToken cancellation
)
{
    private const int SmallestBlock = 64 * 1024;
    private const int LargestBlock = 16 * 1024 * 1024;

    private readonly Queue<Cut> _planned = new(planned);
    private List<Cut> _cuts = [];
    private int _nextCut;
    private byte[] _buffer = new byte[SmallestBlock];
    private int _filled;
    private long _origin;

    /// <summary>Copies the whole blocks before an offset, given the further cuts that start before it.</summary>
    public void CopyBefore(long end, IEnumerable<Cut> further)
    {
        List<Cut> due = [.. _cuts.Skip(_nextCut), .. further];
        while (_planned.TryPeek(out var cut) && cut.Start < end)
        {
            due.Add(_planned.Dequeue());
        }

        (_cuts, _nextCut) = (Cut.Plan(due), 0);
        var resume = source.Position;
        source.Position = start + _origin + _filled;
        while (_origin + _buffer.Length <= end && CopyBlock()) { }

        source.Position = resume;
    }

    public void CopyRest() => CopyBefore(long.MaxValue, []);

    /// <summary>Tells whether the source has more.</summary>
    private bool CopyBlock()
    {
        cancellation.ThrowIfCancellationRequested();
        _filled += source.ReadAtLeast(_buffer.AsSpan(_filled), _buffer.Length - _filled, throwOnEndOfStream: false);
        var isLast = _filled < _buffer.Length;
        var count = isLast ? _filled : EndOfBlock(_buffer);
        if (count == 0 && !isLast)
        {
            Array.Resize(ref _buffer, 4 * _buffer.Length);
            return true;
        }

        Write(_buffer.AsSpan(0, count));
        _buffer.AsSpan(count.._filled).CopyTo(_buffer);
        _filled -= count;
        return !isLast;
    }

    private int EndOfBlock(ReadOnlySpan<byte> buffer)
    {
        var end = buffer.LastIndexOf((byte)'\n') + 1;
        foreach (var cut in CutsBefore(_origin + end).Reverse())
        {
            if (cut.Start < _origin + end && cut.End > _origin + end)
            {
                end = buffer[..(int)Math.Max(0, cut.Start - _origin)].LastIndexOf((byte)'\n') + 1;
            }
        }

        if (end > 0 || buffer.Length < LargestBlock)
        {
            return end;
        }

        // A comma ends neither an escape nor a number.
        end = buffer.LastIndexOf((byte)',') + 1;
        return end > 0 ? end : buffer.Length;
    }

    private IEnumerable<Cut> CutsBefore(long end) => _cuts.Skip(_nextCut).TakeWhile(cut => cut.Start < end);

    private void Write(ReadOnlySpan<byte> block)
    {
        var end = _origin + block.Length;
        var mayChange = _nextCut < _cuts.Count || !rewriter.Repeats.IsEmpty;
        destination.Write(mayChange ? rewriter.Rewrite(block, _origin, CutsBefore(end)) : block);
        _nextCut += CutsBefore(end).Count(cut => cut.End <= end);
        _origin = end;
    }
}
