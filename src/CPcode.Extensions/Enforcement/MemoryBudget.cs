namespace CPcode.Enforcement;

/// <summary>
/// Keeps the bytes that all visits hold within a share of the heap. Large visits cannot take the room of small ones.
/// </summary>
/// <param name="heapSize">The most that the heap may have.</param>
internal sealed class MemoryBudget(long heapSize)
{
    /// <summary>A visit that holds more is large.</summary>
    public const int MediumSize = 1 << 20;

    private const int SmallSize = 64 << 10;
    private const long GreatestShare = 2L << 30;

    // The rest of the heap is for the rules, the readers' own buffers, and garbage.
    private readonly long _share = Math.Min(heapSize / 4, GreatestShare);
    private readonly Lock _lock = new();

    public long HeldBytes { get; private set; }

    /// <summary>Lets a visit grow from one size to another, if there is room.</summary>
    public bool TryGrow(long from, long to)
    {
        var limit = to switch
        {
            <= SmallSize => _share + (_share / 2),
            <= MediumSize => _share + (_share / 4),
            _ => _share,
        };
        lock (_lock)
        {
            if (HeldBytes - Counted(from) + Counted(to) > limit && Counted(to) > Counted(from))
            {
                return false;
            }

            Resize(from, to);
            return true;
        }
    }

    /// <summary>Records a visit's new size, whether or not there is room.</summary>
    public void Resize(long from, long to)
    {
        lock (_lock)
        {
            HeldBytes += Counted(to) - Counted(from);
        }
    }

    /// <summary>
    /// A visit that is larger than the whole share still gets its try, while the others hold next to nothing.
    /// </summary>
    private long Counted(long size) => Math.Min(size, _share - (_share / 8));
}
