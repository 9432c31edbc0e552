namespace CPcode.Cli.LanguageServer.Workspaces;

/// <summary>
/// Converts between URIs and paths. A document that is no file, such as an untitled one, has its URI as its path.
/// </summary>
internal static class DocumentUris
{
    private const string FileScheme = "file:";

    public static bool IsOnDisk(string path) => Path.IsPathFullyQualified(path);

    // System.Uri does not see a drive in "c%3A", which is how VS Code writes it.
    public static string ToPath(string uri)
    {
        if (!uri.StartsWith(FileScheme, StringComparison.OrdinalIgnoreCase))
        {
            return uri;
        }

        var path = Uri.UnescapeDataString(uri[FileScheme.Length..]);
        path = path.StartsWith("///", StringComparison.Ordinal) ? path[2..] : path;
        if (OperatingSystem.IsWindows() && path is ['/', var drive, ':', ..])
        {
            path = char.ToUpperInvariant(drive) + path[2..];
        }

        return IsOnDisk(path) && !path.Contains('\0', StringComparison.Ordinal)
            ? Path.TrimEndingDirectorySeparator(Path.GetFullPath(path))
            : uri;
    }

    public static string FromPath(string path)
    {
        if (!IsOnDisk(path))
        {
            return path;
        }

        var escaped = string.Join('/', path.Split(Path.DirectorySeparatorChar).Select(Uri.EscapeDataString));
        return FileScheme
            + escaped switch
            {
                ['/', '/', ..] => escaped,
                ['/', ..] => "//" + escaped,
                _ => "///" + escaped,
            };
    }
}
