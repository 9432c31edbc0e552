using System.CommandLine;
using CPcode.Cli.Git;
using CPcode.Cli.Scanning;
using CPcode.Cli.Selection;

namespace CPcode.Cli.Commands;

/// <summary>The options that say which files a scan reads.</summary>
internal sealed class TargetOptions
{
    private readonly Option<string[]> _globs = new("--exclude")
    {
        HelpName = "GLOB",
        Description = "Leaves out the paths that match, as a line of .gitignore would. May be repeated.",
    };
    private readonly Option<string[]> _ignoreFiles = new("--ignore-file")
    {
        HelpName = "FILE",
        Description = "Leaves out the paths that this file names, in .gitignore syntax. May be repeated.",
    };
    private readonly Option<bool> _staged = new("--staged")
    {
        Description = "Scans what is staged in a Git repository.",
    };
    private readonly Option<bool> _history = new("--history")
    {
        Description = "Scans every file and message that was ever committed to a Git repository, or stashed.",
    };

    public TargetOptions(Command command)
    {
        foreach (var option in new Option[] { _globs, _ignoreFiles, _staged, _history })
        {
            command.Add(option);
        }
    }

    public bool UsesGit(ParseResult arguments) => arguments.GetValue(_staged) || arguments.GetValue(_history);

    /// <summary>Says what is scanned, for a reader who does not know the command or its current folder.</summary>
    public IEnumerable<string> Describe(ParseResult arguments, string[] paths)
    {
        var scope = (arguments.GetValue(_staged), arguments.GetValue(_history)) switch
        {
            (true, _) => " (what is staged in Git)",
            (_, true) => " (the history in Git)",
            _ => "",
        };
        return paths
            .DefaultIfEmpty(".")
            .Select(path =>
                path == ScanTarget.StandardInput ? "Standard input" : Path.GetFullPath(path is "" ? "." : path) + scope
            );
    }

    /// <summary>Checks the arguments at once, and lists the files as they are asked for.</summary>
    public TargetList Read(ParseResult arguments, string[] paths)
    {
        var (isStaged, isHistory) = (arguments.GetValue(_staged), arguments.GetValue(_history));
        if (isStaged && isHistory)
        {
            throw new UsageException("Choose one of --staged and --history.");
        }

        var usesGit = isStaged || isHistory;
        if (paths.Length == 0 && !usesGit)
        {
            throw new UsageException("Name the files or folders to scan, or - for standard input.");
        }

        paths = Array.ConvertAll(paths, ScanTarget.AsTheSystemMeans);
        if (!isHistory)
        {
            Array.ForEach(paths, ScanTarget.RequireExists);
        }

        var exclusions = new Exclusions(arguments.GetValue(_globs) ?? [], arguments.GetValue(_ignoreFiles) ?? []);
        if (!usesGit)
        {
            return new(FileWalker.Walk(paths, exclusions), []);
        }

        var repositories = paths.DefaultIfEmpty("").Distinct().Select(path => GitFiles.Open(path, exclusions)).ToList();
        return new(repositories.SelectMany(files => isStaged ? files.Staged() : files.History()), repositories);
    }
}

/// <summary>The files of a scan, and the repositories that they are read from.</summary>
internal sealed record TargetList(IEnumerable<ScanTarget> Files, List<GitFiles> Repositories) : IDisposable
{
    public void Dispose() => Repositories.ForEach(repository => repository.Dispose());
}
