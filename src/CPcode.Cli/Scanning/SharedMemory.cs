namespace CPcode.Cli.Scanning;

/// <summary>Keeps a file that fills the heap from costing anything but its own result.</summary>
internal sealed class SharedMemory
{
    private readonly long _heap = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    // A turn alone holds the door, so that no scan starts, and waits for those within to leave. None of it allocates.
    private readonly object _door = new();
    private readonly object _room = new();
    private int _scans;

    /// <summary>Scans a file beside the others, and again by itself if the memory ran out.</summary>
    public FileScan Scan(Func<FileScan> scan)
    {
        lock (_door)
        {
            Count(1);
        }

        try
        {
            if (scan() is { DeservesSecondTry: false } result)
            {
                return result;
            }
        }
        finally
        {
            Count(-1);
        }

        lock (_door)
        {
            WaitForScans();
            return scan();
        }
    }

    /// <summary>
    /// Does work that cannot be repeated, such as writing the report. While the heap is more
    /// than half full, it waits until no scan runs.
    /// </summary>
    public void Protect(Action work)
    {
        if (GC.GetTotalMemory(forceFullCollection: false) < _heap / 2)
        {
            work();
            return;
        }

        lock (_door)
        {
            WaitForScans();
            work();
        }
    }

    private void Count(int change)
    {
        lock (_room)
        {
            _scans += change;
            Monitor.PulseAll(_room);
        }
    }

    private void WaitForScans()
    {
        lock (_room)
        {
            while (_scans > 0)
            {
                Monitor.Wait(_room);
            }
        }
    }
}
