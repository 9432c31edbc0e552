namespace CPcode.Scanning;

/// <summary>Where each position of a decoded passage lies in the text that it was decoded from.</summary>
internal sealed class SourceMap
{
    // The first change stands for all before it, and is never empty.
    private readonly List<Change> _changes = [];

    public void Restart(long sourceStart)
    {
        _changes.Clear();
        _changes.Add(new(0, 0, sourceStart, 0));
    }

    public void Add(long position, int length, long source, int sourceLength)
    {
        var last = _changes[^1];
        var extendsNothing = length == 0 && last.Length == 0 && last.SourceEnd == source;
        if (extendsNothing)
        {
            _changes[^1] = last with { SourceLength = last.SourceLength + sourceLength };
        }
        else
        {
            _changes.Add(new(position, length, source, sourceLength));
        }
    }

    /// <summary>The start of what the byte at a position came from.</summary>
    public long StartOf(long position)
    {
        var change = _changes[LastAtOrBefore(position)];
        return position < change.End ? change.Source : change.SourceEnd + position - change.End;
    }

    /// <summary>The end of what the byte before a position came from.</summary>
    public long EndOf(long position)
    {
        var change = _changes[LastAtOrBefore(position - 1)];
        return change.SourceEnd + Math.Max(0, position - change.End);
    }

    /// <summary>Whether decoding changed anything from one position to another, or right beside them.</summary>
    public bool HasChangeAround(long start, long end) =>
        _changes[LastAtOrBefore(end)] is { SourceLength: > 0 } change && change.End >= start;

    /// <summary>Whether the byte at a position stands for an escape.</summary>
    public bool IsChanged(long position) => position < _changes[LastAtOrBefore(position)].End;

    /// <summary>The first position that lies at or after one in the source.</summary>
    public long PositionOf(long source)
    {
        var (low, high) = (0, _changes.Count - 1);
        while (low < high)
        {
            var middle = (low + high + 1) / 2;
            (low, high) = _changes[middle].Source < source ? (middle, high) : (low, middle - 1);
        }

        var change = _changes[low];
        return source <= change.Source ? change.Position : change.End + Math.Max(0, source - change.SourceEnd);
    }

    public void ForgetBefore(long position) => _changes.RemoveRange(0, LastAtOrBefore(position - 1));

    private int LastAtOrBefore(long position)
    {
        var (low, high) = (0, _changes.Count - 1);
        while (low < high)
        {
            var middle = (low + high + 1) / 2;
            if (_changes[middle].Position <= position)
            {
                low = middle;
            }
            else
            {
                high = middle - 1;
            }
        }

        return low;
    }

    private readonly record struct Change(long Position, int Length, long Source, int SourceLength)
    {
        public long End => Position + Length;

        public long SourceEnd => Source + SourceLength;
    }
}
