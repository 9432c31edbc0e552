namespace CPcode.Cli.Git;

/// <summary>Finds the commits that Git's <c>--all</c> leaves out, though the repository still shows them.</summary>
internal static class HiddenCommits
{
    /// <exception cref="IOException">They cannot be listed.</exception>
    public static List<string> In(string folder) => [.. Stashes(folder), .. Grafts(folder)];

    /// <summary>Only the newest stash has a reference. The others are entries of its log.</summary>
    private static List<string> Stashes(string folder) =>
        GitProcess.Lines(folder, "for-each-ref", "refs/stash").Count == 0
            ? []
            : GitProcess.Lines(folder, "rev-list", "--walk-reflogs", "refs/stash", "--");

    /// <summary>Git runs without grafts, since they hide true parents. These are the ones that they add.</summary>
    private static IEnumerable<string> Grafts(string folder)
    {
        var store = GitProcess.Lines(folder, "rev-parse", "--path-format=absolute", "--git-common-dir");
        var file = Path.Join(string.Join('\n', store), "info", "grafts");
        var lines = File.Exists(file) ? File.ReadAllLines(file) : [];
        return lines
            .Where(line => !line.StartsWith('#'))
            .SelectMany(line => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries))
            .Where(id => id.All(char.IsAsciiHexDigit));
    }
}
