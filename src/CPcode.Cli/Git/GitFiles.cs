using CPcode.Cli.Scanning;
using CPcode.Cli.Selection;

namespace CPcode.Cli.Git;

/// <summary>Lists the versions of files that Git holds for one folder, or for one file.</summary>
internal sealed class GitFiles : IDisposable
{
    private const string SubmoduleMode = "160000";
    private const string CommitMark = "commit ";

    private static readonly string[] RawChanges =
    [
        "--raw",
        "-z",
        "--no-abbrev",
        "--no-renames",
        "--no-color",
        "--relative",
        "--ignore-submodules=none",
    ];

    private readonly string _folder;
    private readonly string? _fileName;
    private readonly BlobReader _blobs;
    private bool _isShallow;

    private GitFiles(string folder, string? fileName)
    {
        (_folder, _fileName) = (folder, fileName);
        _blobs = new(folder);
    }

    /// <param name="path">A folder or file in a repository, or empty for the current folder.</param>
    public static GitFiles Open(string path)
    {
        if (path == ScanTarget.StandardInput)
        {
            throw new UsageException("--staged and --history cannot read standard input.");
        }

        var isFolder = path.Length == 0 || Directory.Exists(path);
        var files = isFolder ? new GitFiles(path, null) : new(Path.GetDirectoryName(path)!, Path.GetFileName(path));
        using var git = new GitProcess(files._folder, "rev-parse", "--is-shallow-repository");
        files._isShallow = git.ReadUntil('\n') == "true";
        if (git.Finish() is { } complaint)
        {
            throw new UsageException($"'{Shown(path)}' cannot be read as a repository. {complaint}");
        }

        return files;
    }

    /// <summary>The whole of each file whose staged content differs from the last commit's.</summary>
    public IEnumerable<ScanTarget> Staged(Exclusions exclusions) =>
        Changes(["diff", "--cached", .. RawChanges], exclusions, readsBlobsOnce: false);

    /// <summary>Each version of each file, at the first commit that has it, from every branch and tag.</summary>
    public IEnumerable<ScanTarget> History(Exclusions exclusions)
    {
        string[] log =
        [
            "log",
            "--all",
            "--reverse",
            "--topo-order",
            "--root",
            "--diff-merges=first-parent",
            "--no-show-signature",
            "--no-notes",
            $"--format={CommitMark}%H",
            .. RawChanges,
        ];
        var versions = Changes(log, exclusions, readsBlobsOnce: true);
        return _isShallow
            ? versions.Append(Failure("The clone is shallow, and lacks older commits. Run 'git fetch --unshallow'."))
            : versions;
    }

    public void Dispose() => _blobs.Dispose();

    private IEnumerable<ScanTarget> Changes(string[] arguments, Exclusions exclusions, bool readsBlobsOnce)
    {
        using var git = new GitProcess(_folder, arguments);
        HashSet<string> read = [];
        string? commit = null;
        while (git.ReadUntil('\0')?.TrimStart('\n') is { } entry)
        {
            if (entry.StartsWith(CommitMark, StringComparison.Ordinal))
            {
                commit = entry[CommitMark.Length..];
                continue;
            }

            if (
                entry.Split(' ') is not [[':', ..], var mode, _, var blob, var status]
                || git.ReadUntil('\0') is not { } name
            )
            {
                yield return Failure("Git's list of changes has a form that is not known.");
                yield break;
            }

            if (status == "D" || (_fileName is not null && name != _fileName))
            {
                continue;
            }

            var target = new ScanTarget(Path.Join(_folder, name.Replace('/', Path.DirectorySeparatorChar)))
            {
                Commit = commit,
            };
            if (exclusions.Covers(target.Path, _folder, isFolder: mode == SubmoduleMode))
            {
                yield return target with
                {
                    IsExcluded = true,
                };
            }
            else if (status == "U")
            {
                yield return target with
                {
                    Problem = "It has a conflict, so nothing is staged for it.",
                };
            }
            else if (!readsBlobsOnce || read.Add(blob))
            {
                yield return target with
                {
                    IsSkipped = mode == SubmoduleMode,
                    Content = () => _blobs.Open(blob),
                };
            }
        }

        if (git.Finish() is { } complaint)
        {
            yield return Failure(complaint);
        }
    }

    private static string Shown(string path) => path.Length == 0 ? "." : path;

    private ScanTarget Failure(string reason) => new(Shown(_folder), reason);
}
