using CPcode.Cli.Scanning;

namespace CPcode.Cli.Git;

/// <summary>The part of a repository that a path on the command line names.</summary>
/// <param name="Folder">The nearest folder that exists, in which Git runs. It is empty for the current one.</param>
/// <param name="Name">The file or deleted folder within it, with forward slashes, or null for all of it.</param>
internal sealed record GitScope(string Folder, string? Name)
{
    public string ShownFolder => Folder.Length == 0 ? "." : Folder;

    public static GitScope Of(string path)
    {
        if (path == ScanTarget.StandardInput)
        {
            throw new UsageException("--staged and --history cannot read standard input.");
        }

        var folder = path;
        while (folder.Length > 0 && !Directory.Exists(folder))
        {
            folder = Path.GetDirectoryName(folder) ?? "";
        }

        var scope = new GitScope(folder, Name: null);
        if (folder == path)
        {
            return scope;
        }

        var name = Path.GetRelativePath(scope.ShownFolder, path).Replace(Path.DirectorySeparatorChar, '/');
        return scope with { Name = name.TrimEnd('/') };
    }

    public bool Includes(string name) =>
        Name is null || name == Name || name.StartsWith(Name + "/", StringComparison.Ordinal);

    public string PathOf(string name) => Path.Join(Folder, name.Replace('/', Path.DirectorySeparatorChar));
}
