using CPcode.Cli.Terminal;

namespace CPcode.Cli.Scanning;

internal sealed class ScanSummary
{
    private long _findings;
    private int _incomplete;
    private long _skipped;
    private long _setAside;
    private long _excluded;
    private long _allowed;
    private long _inBaseline;

    public int Files { get; private set; }

    public ExitStatus Status =>
        (_findings, _incomplete) switch
        {
            (> 0, _) => ExitStatus.Found,
            (_, > 0) => ExitStatus.Incomplete,
            _ => ExitStatus.Clean,
        };

    public void Add(FileScan file, int inBaseline)
    {
        Files += file.IsFile && !file.IsExcluded ? 1 : 0;
        _excluded += file.IsExcluded ? 1 : 0;
        _findings += file.Findings.Count;
        _incomplete += file.Gaps.Count > 0 ? 1 : 0;
        _skipped += file.Skipped.Count;
        _setAside += file.SetAside;
        _allowed += file.Allowed;
        _inBaseline += inBaseline;
    }

    public override string ToString() =>
        $"{Words.Count(Files, "file")}: {Words.Count(_findings, "finding")}, {_incomplete} incomplete, {_skipped} skipped"
        + IfAny(_setAside, "set aside by a label")
        + IfAny(_excluded, "excluded")
        + IfAny(_allowed, "allowed by a comment")
        + IfAny(_inBaseline, "in the baseline");

    private static string IfAny(long count, string what) => count > 0 ? $", {count} {what}" : "";
}
