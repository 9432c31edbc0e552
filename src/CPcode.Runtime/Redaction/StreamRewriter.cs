namespace CPcode.Redaction;

/// <summary>Applies cuts to a stream of any length. Its blocks end where neither a line nor a cut is parted, if they can.</summary>
internal sealed class StreamRewriter(List<Cut> cuts, Replacements replacements)
{
    private const int SmallestBlock = 64 * 1024;
    private const int LargestBlock = 16 * 1024 * 1024;

    private readonly Rewriter _rewriter = new(replacements, isUtf8: true);
    private long _origin;
    private int _nextCut;

    /// <summary>Copies a source, which must give the very bytes that were scanned.</summary>
    public void Copy(Stream source, Stream destination, CancellationToken cancellation)
    {
        _rewriter.Remember(cuts);
        var (buffer, filled) = (new byte[SmallestBlock], 0);
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            filled += source.ReadAtLeast(buffer.AsSpan(filled), buffer.Length - filled, throwOnEndOfStream: false);
            var isLast = filled < buffer.Length;
            var count = isLast ? filled : EndOfBlock(buffer);
            if (count == 0 && !isLast)
            {
                Array.Resize(ref buffer, 4 * buffer.Length);
                continue;
            }

            Write(buffer.AsSpan(0, count), destination);
            buffer.AsSpan(count..filled).CopyTo(buffer);
            filled -= count;
            if (isLast)
            {
                return;
            }
        }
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

    private IEnumerable<Cut> CutsBefore(long end) => cuts.Skip(_nextCut).TakeWhile(cut => cut.Start < end);

    private void Write(ReadOnlySpan<byte> block, Stream destination)
    {
        var end = _origin + block.Length;
        var mayChange = _nextCut < cuts.Count || _rewriter.HasSecrets;
        destination.Write(mayChange ? _rewriter.Rewrite(block, _origin, CutsBefore(end)) : block);
        _nextCut += CutsBefore(end).Count(cut => cut.End <= end);
        _origin = end;
    }
}
