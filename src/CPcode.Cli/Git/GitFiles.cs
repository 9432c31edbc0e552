using CPcode.Cli.Scanning;
using CPcode.Cli.Selection;
using CPcode.Content;

namespace CPcode.Cli.Git;

/// <summary>Lists the versions of files, and the messages, that Git holds for one folder or for one file.</summary>
internal sealed class GitFiles : IDisposable
{
    private const string SubmoduleMode = "160000";
    private const string CommitMark = "commit ";

    // Every reference, and the commits that are sent to Git's input.
    private static readonly string[] AllCommits = ["--all", "--stdin"];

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

    private readonly GitScope _scope;
    private readonly Exclusions _exclusions;
    private readonly BlobReader _blobs;
    private readonly HashSet<string> _readBlobs = [];
    private readonly HashSet<string> _readNames = [];
    private bool _isShallow;
    private bool _isWholeRepository;

    private GitFiles(GitScope scope, Exclusions exclusions)
    {
        (_scope, _exclusions) = (scope, exclusions);
        _blobs = new(scope.Folder);
    }

    /// <param name="path">A folder or file that is or was in a repository, or empty for the current folder.</param>
    /// <param name="exclusions">The paths to leave out.</param>
    public static GitFiles Open(string path, Exclusions exclusions)
    {
        var scope = GitScope.Of(path);
        try
        {
            var facts = GitProcess.Lines(scope.Folder, "rev-parse", "--is-shallow-repository", "--show-prefix");
            if (scope.Name is not null && !WasCommitted(scope))
            {
                ScanTarget.RequireExists(path);
            }

            return new(scope, exclusions)
            {
                _isShallow = facts[0] == "true",
                _isWholeRepository = scope.Name is null && facts is [_] or [_, ""],
            };
        }
        catch (IOException failure)
        {
            var shown = path.Length == 0 ? "." : path;
            throw new UsageException($"'{shown}' cannot be read as a repository. {failure.Message}");
        }
    }

    /// <summary>The whole of each file whose staged content differs from the last commit's.</summary>
    public IEnumerable<ScanTarget> Staged() => Guarded(() => Changes(["diff", "--cached", .. RawChanges], []));

    /// <summary>Each version of each file, at the first commit that has it, and each message.</summary>
    public IEnumerable<ScanTarget> History()
    {
        string[] log =
        [
            "log",
            .. AllCommits,
            "--reverse",
            "--topo-order",
            "--root",
            "--diff-merges=first-parent",
            "--no-show-signature",
            "--no-notes",
            "--encoding=UTF-8",
            $"--format={CommitMark}%H%x00%B",
            .. RawChanges,
        ];
        var all = Guarded(() => Changes(log, HiddenCommits.In(_scope.Folder))).Concat(Guarded(Tagged));
        return _isShallow
            ? all.Append(Failure("The clone is shallow, and lacks older commits. Run 'git fetch --unshallow'."))
            : all;
    }

    public void Dispose() => _blobs.Dispose();

    private static bool WasCommitted(GitScope scope)
    {
        string[] search = ["rev-list", .. AllCommits, "-1", "--full-history", "--", $":(literal){scope.Name}"];
        using var git = new GitProcess(scope.Folder, search);
        git.SendAll(HiddenCommits.In(scope.Folder));
        return git.ReadUntil('\n') is not null;
    }

    private static IOException UnknownForm() => new("Git's list of changes has a form that is not known.");

    private IEnumerable<ScanTarget> Changes(string[] arguments, List<string> input)
    {
        using var git = new GitProcess(_scope.Folder, arguments);
        git.SendAll(input);
        string? commit = null;
        ScanTarget? message = null;
        while (git.ReadUntil('\0')?.TrimStart('\n') is { } entry)
        {
            ScanTarget? file = null;
            var isWanted = _isWholeRepository;
            if (entry.StartsWith(CommitMark, StringComparison.Ordinal))
            {
                commit = entry[CommitMark.Length..];
                var text = git.ReadBytesUntil('\0') ?? throw UnknownForm();
                message = Unnamed("commit message", commit, () => new MemoryStream(text));
            }
            else if (entry.Split(' ') is [[':', ..], var mode, _, var blob, var status])
            {
                var name = git.ReadUntil('\0') ?? throw UnknownForm();
                isWanted = _scope.Includes(name);
                file = isWanted && status != "D" ? Version(name, mode, blob, commit, status == "U") : null;
            }
            else
            {
                throw UnknownForm();
            }

            if (isWanted && message is not null)
            {
                yield return message;
                message = null;
            }

            if (file is not null)
            {
                yield return file;
            }
        }

        if (git.Finish() is { } complaint)
        {
            yield return Failure(complaint);
        }
    }

    private IEnumerable<ScanTarget> Tagged()
    {
        var tags = new GitTags(_scope.Folder, _blobs);
        return tags.List()
            .SelectMany(found =>
                found.Type switch
                {
                    "tree" => FilesOf(found.Id),
                    _ when !_isWholeRepository => [],
                    "tag" => [Unnamed("tag message", found.Id, () => tags.OpenMessage(found.Id))],
                    _ => [Unnamed("tagged file", found.Id, () => _blobs.Open(found.Id))],
                }
            );
    }

    private IEnumerable<ScanTarget> FilesOf(string tree)
    {
        using var git = new GitProcess(_scope.Folder, "ls-tree", "-r", "-z", tree);
        while (git.ReadUntil('\0') is { } entry)
        {
            if (entry.Split([' ', '\t'], 4) is not [var mode, _, var blob, var name])
            {
                throw UnknownForm();
            }

            if (_scope.Includes(name) && Version(name, mode, blob, tree, hasConflict: false) is { } file)
            {
                yield return file;
            }
        }

        if (git.Finish() is { } complaint)
        {
            yield return Failure(complaint);
        }
    }

    /// <summary>Null where an earlier commit had the same content, and this name has been searched.</summary>
    private ScanTarget? Version(string name, string mode, string blob, string? commit, bool hasConflict)
    {
        var target = new ScanTarget(_scope.PathOf(name)) { Commit = commit, Name = name };
        if (_exclusions.Covers(target.Path, _scope.Folder, isFolder: mode == SubmoduleMode))
        {
            return target with { IsExcluded = true };
        }

        if (hasConflict)
        {
            return target with { Problem = "It has a conflict, so nothing is staged for it." };
        }

        var isNewName = _readNames.Add(name);
        if (commit is null || _readBlobs.Add(blob))
        {
            return target with { IsSkipped = mode == SubmoduleMode, Content = () => _blobs.Open(blob) };
        }

        return isNewName ? target with { IsCopy = true } : null;
    }

    private ScanTarget Unnamed(string part, string id, Func<Stream> open) =>
        new(_scope.ShownFolder)
        {
            Part = part,
            Commit = id,
            Content = open,
        };

    /// <summary>Keeps what was listed before a failure, and reports the rest as not checked.</summary>
    private IEnumerable<ScanTarget> Guarded(Func<IEnumerable<ScanTarget>> list) =>
        Failures.Catch(list, problem => Failure(problem.Reason), failure => failure.Message);

    private ScanTarget Failure(string reason) => new(_scope.ShownFolder, reason);
}
