namespace CPcode.Cli.Scanning;

/// <summary>Makes a file's name a part of its message, as the names of an archive's entries are.</summary>
internal static class FileName
{
    public const string NotUtf8Reason = "Its name is not UTF-8, so it cannot be opened. Rename it.";

    private const string Place = "file name";

    /// <summary>What .NET puts for the bytes of a name that are not UTF-8.</summary>
    private const char Replacement = '\uFFFD';

    /// <summary>Whether the true name may be another. Windows has no names that .NET cannot hold.</summary>
    public static bool MayBeGarbled(string name) => !OperatingSystem.IsWindows() && name.Contains(Replacement);

    /// <summary>The same message, with the name as its last part. That is metadata, and so not in its body.</summary>
    public static CpMessage AddTo(CpMessage message, string name) =>
        message.FromFile(
            Path.GetFileName(name),
            message.Size,
            message.Parts.Append(new(Place, name) { IsMetadata = true })
        );
}
