using System.Text.Json.Serialization;
using CPcode.Files;

namespace CPcode.Cli.Scanning;

/// <summary>One file to scan, or a place in a folder that cannot or need not be.</summary>
internal sealed record ScanTarget(string Path, string? Problem = null, bool IsSkipped = false)
{
    public const string StandardInput = "-";

    public bool IsExcluded { get; init; }

    /// <summary>The commit that brought this version, in a scan of the history.</summary>
    public string? Commit { get; init; }

    /// <summary>The place of what is no file but belongs to the path, such as a commit's message.</summary>
    public string Part { get; init; } = "";

    /// <summary>The path below the scanned folder, with forward slashes, which is searched too.</summary>
    public string? Name { get; init; }

    /// <summary>Whether the content was read under another name, so that only this name is left to search.</summary>
    public bool IsCopy { get; init; }

    /// <summary>Opens content that is not read from the path.</summary>
    [JsonIgnore]
    public Func<Stream>? Content { get; init; }

    [JsonIgnore]
    public bool IsToBeRead => Problem is null && !IsSkipped && !IsExcluded;

    /// <summary>One form for the ways of naming a file from the current folder, alike on every system.</summary>
    public static string Portable(string path) =>
        System.IO.Path.GetRelativePath(".", path).Replace(System.IO.Path.DirectorySeparatorChar, '/');

    /// <summary>
    /// The system takes <c>link/..</c> for the parent of where the link leads, but .NET drops both names.
    /// </summary>
    public static string AsTheSystemMeans(string path)
    {
        if (OperatingSystem.IsWindows() || !path.Split('/').Contains(".."))
        {
            return path;
        }

        var meant = RealPath.Of(System.IO.Path.Combine(Environment.CurrentDirectory, path));
        return meant is null || meant == RealPath.Of(System.IO.Path.GetFullPath(path)) ? path : meant;
    }

    public static void RequireExists(string path)
    {
        // A link that leads nowhere is there, and is reported when its turn comes.
        bool IsLink() => path.Length > 0 && new FileInfo(path).LinkTarget is not null;
        if (path != StandardInput && !System.IO.Path.Exists(path) && !IsLink())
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

    public Stream Open() => Content is null ? OpenPath() : Content();

    private Stream OpenPath() =>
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
