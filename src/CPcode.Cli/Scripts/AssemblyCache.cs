using System.Security.Cryptography;
using System.Text;

namespace CPcode.Cli.Scripts;

/// <summary>
/// Keeps compiled rules in the user's own cache folder, by content. A cache that cannot be used only costs time.
/// </summary>
internal static class AssemblyCache
{
    private const int MostEntries = 200;
    private const string Extension = ".rules";

    public static byte[] GetOrBuild(AssemblyInputs inputs, Func<AssemblyInputs, byte[]> build)
    {
        var path = Folder() is { } folder ? Path.Combine(folder, KeyOf(inputs) + Extension) : null;
        if (path is not null && Try(() => Read(path)) is { } cached)
        {
            return cached;
        }

        var image = build(inputs);
        return path is null ? image : Try(() => Write(path, image)) ?? image;
    }

    private static string? Folder()
    {
        var caches = UserCaches();
        return Path.IsPathFullyQualified(caches) ? Path.Combine(caches, "cpcode") : null;
    }

    private static string UserCaches()
    {
        if (Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { Length: > 0 } chosen)
        {
            return chosen;
        }

        if (OperatingSystem.IsWindows())
        {
            return Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData);
        }

        var home = Environment.GetFolderPath(
            Environment.SpecialFolder.UserProfile,
            Environment.SpecialFolderOption.DoNotVerify
        );
        return Path.Combine(home, OperatingSystem.IsMacOS() ? "Library/Caches" : ".cache");
    }

    private static string KeyOf(AssemblyInputs inputs)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var tool =
            $"{Environment.Version} {typeof(AssemblyCache).Module.ModuleVersionId} {typeof(CpContext).Module.ModuleVersionId}";
        string[] texts = [.. inputs.Sources, tool, .. inputs.Resources.Keys];
        foreach (var part in texts.Select(Encoding.UTF8.GetBytes).Concat(inputs.Resources.Values))
        {
            hash.AppendData(BitConverter.GetBytes(part.Length));
            hash.AppendData(part);
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    // An entry starts with its own hash, so that a damaged one is rebuilt and never run.
    private static byte[]? Read(string path)
    {
        var entry = IsPrivate(Path.GetDirectoryName(path)!) ? File.ReadAllBytes(path) : [];
        if (entry.Length <= SHA256.HashSizeInBytes)
        {
            return null;
        }

        var image = entry[SHA256.HashSizeInBytes..];
        return entry.AsSpan().StartsWith(SHA256.HashData(image)) ? image : null;
    }

    private static byte[] Write(string path, byte[] image)
    {
        var folder = OperatingSystem.IsWindows()
            ? Directory.CreateDirectory(Path.GetDirectoryName(path)!)
            : Directory.CreateDirectory(
                Path.GetDirectoryName(path)!,
                UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute
            );
        if (IsPrivate(folder.FullName))
        {
            var draft = $"{path}.{Environment.ProcessId}";
            File.WriteAllBytes(draft, [.. SHA256.HashData(image), .. image]);
            File.Move(draft, path, overwrite: true);
            folder
                .GetFiles("*" + Extension)
                .OrderByDescending(entry => entry.LastWriteTimeUtc)
                .Skip(MostEntries)
                .ToList()
                .ForEach(old => old.Delete());
        }

        return image;
    }

    // What is cached gets run, so nobody else may be able to put it there.
    private static bool IsPrivate(string folder) =>
        OperatingSystem.IsWindows()
        || (File.GetUnixFileMode(folder) & (UnixFileMode.GroupWrite | UnixFileMode.OtherWrite)) == 0;

    private static byte[]? Try(Func<byte[]?> access)
    {
        try
        {
            return access();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
