using CPcode.Files;

namespace CPcode.Cli.Scanning;

/// <summary>
/// What tells that a file has changed, without reading it. It is empty for a file
/// that is not there or cannot be reached.
/// </summary>
/// <param name="Target">The file, or where it leads if it is a link.</param>
/// <param name="Length">That file's length.</param>
/// <param name="Changed">When it was last written, in ticks.</param>
internal readonly record struct FileState(string? Target, long Length, long Changed)
{
    public static FileState Of(FileInfo named)
    {
        try
        {
            var isLink = named.Exists && named.Attributes.HasFlag(FileAttributes.ReparsePoint);
            var file = isLink ? new FileInfo(RealPath.Follow(named.FullName)) : named;
            return file.Exists ? new(file.FullName, file.Length, file.LastWriteTimeUtc.Ticks) : default;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Whoever reads it reports why that fails.
            return default;
        }
    }
}
