namespace CPcode.Cli.Selection;

/// <summary>The paths that <c>--exclude</c> and <c>--ignore-file</c> leave out.</summary>
internal sealed class Exclusions
{
    private readonly List<IgnorePattern[]> _globs = [];
    private readonly List<(string Folder, IgnorePattern[] Lines)> _files = [];

    public Exclusions(string[] globs, string[] ignoreFiles)
    {
        foreach (var typed in globs)
        {
            // On a command line of Windows, a backslash parts folders and is no escape.
            var glob = typed.Replace(Path.DirectorySeparatorChar, '/');
            var pattern = Parse(glob.StartsWith("./", StringComparison.Ordinal) ? glob[1..] : glob, "--exclude");
            _globs.Add(
                pattern.IsNegated ? throw new UsageException("Only an ignore file can have '!' lines.") : [pattern]
            );
        }

        foreach (var file in ignoreFiles)
        {
            var lines = File.Exists(file)
                ? File.ReadAllLines(file).Where(line => line.Trim().Length > 0 && !line.StartsWith('#'))
                : throw new UsageException($"There is no ignore file '{file}'.");
            _files.Add((Path.GetDirectoryName(Path.GetFullPath(file))!, [.. lines.Select(line => Parse(line, file))]));
        }
    }

    /// <param name="path">A file or folder, as it is reported.</param>
    /// <param name="root">The folder in which the scan came to it.</param>
    /// <param name="isFolder">Whether the path is a folder's.</param>
    public bool Covers(string path, string root, bool isFolder)
    {
        if (_globs.Count == 0 && _files.Count == 0)
        {
            return false;
        }

        root = root.Length == 0 ? "." : root;
        var fromRoot = Below(root, path) ?? "";
        var fromHere = Below(".", path) ?? "";
        return _globs.Exists(glob => Ignores(glob, fromRoot, isFolder) || Ignores(glob, fromHere, isFolder))
            || _files.Exists(file =>
                Ignores(file.Lines, Below(file.Folder, root) is null ? fromRoot : Below(file.Folder, path)!, isFolder)
            );
    }

    private static IgnorePattern Parse(string line, string source)
    {
        try
        {
            return new(line);
        }
        catch (ArgumentException malformed)
        {
            throw new UsageException($"{source}: '{line}' is no valid pattern. {malformed.Message}");
        }
    }

    /// <summary>
    /// The way from a folder down to a path, with forward slashes, or null if the path lies elsewhere.
    /// </summary>
    private static string? Below(string folder, string path)
    {
        var relative = Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/').TrimEnd('/');
        if (relative.Split('/')[0] == ".." || Path.IsPathRooted(relative))
        {
            return null;
        }

        return relative == "." ? "" : relative;
    }

    // As in Git, nothing comes back from a folder that is left out.
    private static bool Ignores(IgnorePattern[] lines, string path, bool isFolder)
    {
        for (var end = 1; end <= path.Length; end++)
        {
            var isParent = end < path.Length && path[end] == '/';
            if (isParent || end == path.Length)
            {
                var level = path[..end];
                if (Array.FindLast(lines, line => line.Matches(level, isParent || isFolder)) is { IsNegated: false })
                {
                    return true;
                }
            }
        }

        return false;
    }
}
