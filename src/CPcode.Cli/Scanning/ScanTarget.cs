namespace CPcode.Cli.Scanning;

/// <summary>One file to scan, or a place in a folder that cannot or need not be.</summary>
internal sealed record ScanTarget(string Path, string? Problem = null, bool IsSkipped = false)
{
    public const string StandardInput = "-";

    public static void RequireExists(string path)
    {
        // A link that leads nowhere is there, and is reported when its turn comes.
        if (
            path != StandardInput
            && (path.Length == 0 || (!System.IO.Path.Exists(path) && new FileInfo(path).LinkTarget is null))
        )
        {
            throw new UsageException($"There is no file or folder '{path}'.");
        }
    }

    /// <summary>Opens a file that a command cannot do without.</summary>
    public static Stream OpenFile(string path)
    {
        RequireExists(path);
        return Directory.Exists(path)
            ? throw new UsageException($"'{path}' is a folder. Name one file.")
            : new ScanTarget(path).Open();
    }

    public Stream Open() =>
        Path == StandardInput
            ? Console.OpenStandardInput()
            : new FileStream(
                Path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete,
                bufferSize: 4096,
                FileOptions.SequentialScan
            );
}
