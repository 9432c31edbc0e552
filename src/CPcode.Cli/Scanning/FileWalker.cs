using CPcode.Cli.Selection;
using CPcode.Files;

namespace CPcode.Cli.Scanning;

/// <summary>
/// Lists the files below folders in a stable order, hidden ones too. It follows
/// links, and enters each real folder once.
/// </summary>
internal sealed class FileWalker(Exclusions exclusions)
{
    private readonly HashSet<string> _entered = [];

    public static IEnumerable<ScanTarget> Walk(string[] paths, Exclusions exclusions) =>
        paths.Distinct().SelectMany(new FileWalker(exclusions).WalkPath);

    private IEnumerable<ScanTarget> WalkPath(string path)
    {
        if (path == ScanTarget.StandardInput)
        {
            return [new(path)];
        }

        var targets = Directory.Exists(path) ? WalkFolder(path) : [NamedFile(path)];

        // The arguments are garbled in the same way, so this one may stand for another file than the one it opens.
        return FileName.MayBeGarbled(path) ? targets.Append(new(path, FileName.NotUtf8Reason)) : targets;
    }

    private ScanTarget NamedFile(string path) =>
        new(path)
        {
            Name = Path.GetFileName(path),
            IsExcluded = exclusions.Covers(path, Path.GetDirectoryName(path) ?? "", isFolder: false),
        };

    private IEnumerable<ScanTarget> WalkFolder(string root)
    {
        var pending = new Stack<Entry>([new Entry(root, Resolved(root), IsFolder: true, RealParent: null)]);
        while (pending.TryPop(out var entry))
        {
            if (exclusions.Covers(entry.Path, root, entry.IsFolder))
            {
                yield return new(entry.Path) { IsExcluded = true };
            }
            else if (Inspect(entry, pending) is { } input)
            {
                var name = entry.Path[root.Length..].Replace(Path.DirectorySeparatorChar, '/').TrimStart('/');
                yield return input with
                {
                    Name = name,
                };
            }
        }
    }

    private ScanTarget? Inspect(Entry entry, Stack<Entry> pending)
    {
        try
        {
            if (IsGitStore(entry.Path))
            {
                return new ScanTarget(entry.Path, IsSkipped: true);
            }

            if (entry.IsGarbled)
            {
                return new ScanTarget(entry.Path, FileName.NotUtf8Reason);
            }

            if (IsMistakenByWindows(entry.Path))
            {
                return new ScanTarget(entry.Path, "Windows takes its name for a device or another file. Rename it.");
            }

            var real = entry.RealPath ?? Resolved(entry.Path);
            if (!entry.IsFolder)
            {
                return TargetOfFile(entry.Path, real);
            }

            if (entry.RealParent is { } parent && RealPath.IsWithin(real, parent))
            {
                return new ScanTarget(
                    entry.Path,
                    "The link makes a loop, since it leads to a folder that it lies in. It was not followed."
                );
            }

            if (_entered.Add(real))
            {
                PushChildren(entry.Path, real, pending);
            }

            return null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return new ScanTarget(entry.Path, FileScanner.Explain(entry.Path, failure));
        }
    }

    private static void PushChildren(string folder, string real, Stack<Entry> pending)
    {
        var everything = new EnumerationOptions { AttributesToSkip = 0, IgnoreInaccessible = false };
        var children = new DirectoryInfo(folder).GetFileSystemInfos("*", everything);
        HashSet<string> doubtful = [];
        foreach (var child in children.OrderByDescending(child => child.Name, StringComparer.Ordinal))
        {
            // A garbled name leads to nothing, or to another file that truly has that name.
            var isGarbled =
                FileName.MayBeGarbled(child.Name) && !(Path.Exists(child.FullName) && doubtful.Add(child.Name));
            var path = Path.Join(folder, child.Name);
            var realPath = isGarbled || child.LinkTarget is not null ? null : Path.Join(real, child.Name);
            var isFolder = FileName.MayBeGarbled(child.Name) ? Directory.Exists(path) : child is DirectoryInfo;
            pending.Push(new Entry(path, realPath, isFolder, real) { IsGarbled = isGarbled });
        }
    }

    private static ScanTarget TargetOfFile(string path, string real) =>
        SpecialFiles.KindOf(real) switch
        {
            FileKind.Ordinary => new(path),

            // The files of Linux's /proc have content but no length, so there it must not pass for checked.
            FileKind.EmptyOrSpecial when !OperatingSystem.IsLinux() => new(path) { Content = () => Stream.Null },
            _ => new(path, IsSkipped: true),
        };

    /// <summary>
    /// Other systems can make a file <c>nul</c> or <c>a.</c>, and by that name Windows would read nothing, or <c>a</c>.
    /// </summary>
    private static bool IsMistakenByWindows(string path)
    {
        var name = Path.GetFileName(path);
        if (!OperatingSystem.IsWindows() || name is "" or "." or ".." || !WindowsNames.IsSpecial(name))
        {
            return false;
        }

        // Which names are devices depends on the version.
        var meant = Path.GetFullPath(path);
        return meant.StartsWith(@"\\.\", StringComparison.Ordinal) || Path.GetFileName(meant) != name;
    }

    // Git's history and index are in forms of its own, which would make every checkout incomplete.
    private static bool IsGitStore(string path) =>
        Path.GetFileName(path) is "objects" or "index" && Path.GetFileName(Path.GetDirectoryName(path)) == ".git";

    private static string Resolved(string path) => RealPath.Follow(Path.GetFullPath(path));

    /// <param name="Path">As it is reported.</param>
    /// <param name="RealPath">Null for a link, which has yet to be resolved.</param>
    /// <param name="IsFolder">Whether it is a folder, or leads to one.</param>
    /// <param name="RealParent">Null for a folder that the user named.</param>
    private sealed record Entry(string Path, string? RealPath, bool IsFolder, string? RealParent)
    {
        /// <summary>Whether its name is not UTF-8, so that its path does not lead to it.</summary>
        public bool IsGarbled { get; init; }
    }
}
