namespace CPcode.Cli.Scanning;

/// <summary>
/// Counts the report's entries that wait to be written, so that a slow reader slows the scan and fills no memory.
/// </summary>
internal sealed class Backlog
{
    // About 10 MB.
    private const int MostEntries = 50_000;

    private readonly object _gate = new();
    private long _entries;
    private bool _isClosed;

    public void Add(FileScan file) => Change(EntriesOf(file));

    /// <summary>Writes a file that was added. Its entries are counted first, since a baseline takes some out.</summary>
    public void Write(FileScan file, Action<FileScan> write)
    {
        var entries = EntriesOf(file);
        write(file);
        Change(-entries);
    }

    /// <summary>Waits until few enough entries are left, and tells whether any more will be written.</summary>
    public bool WaitForRoom()
    {
        lock (_gate)
        {
            while (_entries > MostEntries && !_isClosed)
            {
                Monitor.Wait(_gate);
            }

            return !_isClosed;
        }
    }

    public void Close()
    {
        lock (_gate)
        {
            _isClosed = true;
            Monitor.PulseAll(_gate);
        }
    }

    private static int EntriesOf(FileScan file) => file.Findings.Count + file.Gaps.Count + file.Media.Count;

    private void Change(int entries)
    {
        lock (_gate)
        {
            _entries += entries;
            Monitor.PulseAll(_gate);
        }
    }
}
