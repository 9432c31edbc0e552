namespace CPcode.Files;

/// <summary>Follows links at every level of a path. The base library follows only the last.</summary>
internal static class RealPath
{
    private const int MaxLinks = 40;

    /// <summary>
    /// Where a path leads, whether or not anything is there, or null if its links go round in a circle.
    /// </summary>
    /// <param name="path">The path.</param>
    /// <param name="from">For a relative path, the real path of the folder that it starts in.</param>
    public static string? Of(string path, string from = "")
    {
        var pending = new Stack<string>();
        var current = Push(pending, path, from);
        var links = 0;
        while (pending.TryPop(out var part))
        {
            if (part == "..")
            {
                current = Path.GetDirectoryName(current) ?? current;
            }
            else if (part != ".")
            {
                var next = Path.Join(current, part);
                var target = new FileInfo(next).LinkTarget;
                if (target is null)
                {
                    current = next;
                    continue;
                }

                links++;
                if (links > MaxLinks)
                {
                    return null;
                }

                current = Push(pending, target, current);
            }
        }

        return current;
    }

    /// <summary>As <see cref="Of"/>, but a circle of links is an <see cref="IOException"/>.</summary>
    public static string Follow(string path, string from = "") =>
        Of(path, from) ?? throw new IOException("It is a loop of links.");

    /// <summary>
    /// Whether a full path is a folder's, or lies below it. Case counts even on Windows,
    /// where a folder can be set to tell it apart.
    /// </summary>
    public static bool IsWithin(string folder, string path) =>
        AsPrefix(path).StartsWith(AsPrefix(folder), StringComparison.Ordinal);

    private static string AsPrefix(string folder) =>
        Path.EndsInDirectorySeparator(folder) ? folder : folder + Path.DirectorySeparatorChar;

    /// <summary>Puts the path's parts ahead of those that wait, and gives the folder that they start from.</summary>
    private static string Push(Stack<string> pending, string path, string folder)
    {
        var root = Path.GetPathRoot(path) ?? "";
        var parts = path[root.Length..]
            .Split(
                [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar],
                StringSplitOptions.RemoveEmptyEntries
            );
        for (var i = parts.Length - 1; i >= 0; i--)
        {
            pending.Push(parts[i]);
        }

        if (root.Length == 0)
        {
            return folder;
        }

        // On Windows a root may lack its drive.
        return folder.Length == 0 ? root : Path.GetFullPath(root, folder);
    }
}
