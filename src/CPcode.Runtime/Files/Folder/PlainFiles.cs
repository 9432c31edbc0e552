namespace CPcode.Files;

/// <summary>Finds the files that a script names. A stranger's rule must not get more than what came with it.</summary>
internal static class PlainFiles
{
    /// <summary>The file that a script names from its own folder, if that is a plain file within another.</summary>
    public static string? Locate(string name, string script, string within)
    {
        if (name.Contains('\0', StringComparison.Ordinal))
        {
            return null;
        }

        var path = Path.GetFullPath(name.Replace('\\', '/'), Path.GetDirectoryName(script)!);
        var hasNoLinks =
            RealPath.IsWithin(within, path) && RealPath.Of(Path.GetRelativePath(within, path), within) == path;
        return hasNoLinks && File.Exists(path) && SpecialFiles.KindOf(path) != FileKind.Special ? path : null;
    }
}
