using CPcode.Cli.Scanning;

namespace CPcode.Cli.Selection;

/// <summary>Takes out of each file's findings those that an earlier commit brought, and those of a baseline.</summary>
internal sealed class KnownFindings
{
    private readonly HashSet<(string Path, string Rule, string Value)> _committed = [];
    private readonly Baseline _recorded = new();
    private readonly Baseline? _given;
    private readonly string? _pathToWrite;

    public KnownFindings(string? pathToRead, string? pathToWrite)
    {
        _given = pathToRead is null ? null : Baseline.Read(pathToRead);
        _pathToWrite = pathToWrite;
        if (pathToWrite is not null)
        {
            RequireWritable(pathToWrite);
        }
    }

    /// <summary>
    /// Returns how many findings were in the baseline. Files must come in the order of their commits.
    /// </summary>
    public int RemoveFrom(FileScan file)
    {
        if (file.Commit is not null)
        {
            file.Findings.RemoveAll(finding => _committed.Contains(KeyOf(file, finding)));
            _committed.UnionWith(file.Findings.Select(finding => KeyOf(file, finding)));
        }

        return file.Findings.RemoveAll(finding =>
        {
            var isRecorded = _pathToWrite is not null && _recorded.TryAdd(file.MaskedPath ?? file.Path, finding);
            return _given is null ? isRecorded : TryTake(_given, file, finding);
        });
    }

    public void WriteBaseline()
    {
        if (_pathToWrite is not null)
        {
            _recorded.Write(_pathToWrite);
        }
    }

    // A baseline has the plain path if the rules that wrote it saw no value there, or did not search names.
    private static bool TryTake(Baseline baseline, FileScan file, Finding finding) =>
        baseline.TryTake(file.Path, finding) || (file.MaskedPath is { } masked && baseline.TryTake(masked, finding));

    // "--write-baseline *" would otherwise overwrite the first of the files that were meant to be scanned.
    private static void RequireWritable(string path)
    {
        if (
            path.Length == 0
            || Directory.Exists(path)
            || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path)))
        )
        {
            throw new UsageException($"--write-baseline needs a file in a folder that exists, and '{path}' is none.");
        }

        try
        {
            if (new FileInfo(path) is { Exists: true, Length: > 0 })
            {
                Baseline.Read(path);
            }
        }
        catch (UsageException)
        {
            throw new UsageException($"'{path}' holds something other than a baseline, so it is not overwritten.");
        }
    }

    private static (string, string, string) KeyOf(FileScan file, Finding finding) =>
        (file.Path, finding.Rule, finding.Fingerprint);
}
