using CPcode.Cli.Terminal;

namespace CPcode.Cli.Scanning;

internal sealed class ScanSummary
{
    private long _findings;
    private int _incomplete;
    private long _skipped;

    public int Files { get; private set; }

    public ExitStatus Status =>
        _findings > 0 ? ExitStatus.Found
        : _incomplete > 0 ? ExitStatus.Incomplete
        : ExitStatus.Clean;

    public void Add(FileScan file)
    {
        Files++;
        _findings += file.Findings.Count;
        _incomplete += file.Gaps.Count > 0 ? 1 : 0;
        _skipped += file.Skipped;
    }

    public override string ToString() =>
        $"{Words.Count(Files, "file")}: {Words.Count(_findings, "finding")}, {_incomplete} incomplete, {_skipped} skipped";
}
