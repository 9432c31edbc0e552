using CPcode.Files;

namespace CPcode.Cli.Scripts;

internal static class AtomicFile
{
    /// <summary>Gives a file new content in one step, so that a failure leaves the old. Its permissions, and symbolic links to it, stay.</summary>
    public static void Replace(string path, byte[] content)
    {
        var target = RealPath.Follow(Path.GetFullPath(path));

        // Renaming needs only the folder's permission, so a read-only file would be replaced too.
        File.OpenHandle(target, FileMode.Open, FileAccess.Write).Dispose();

        var temporary = Path.Combine(Path.GetDirectoryName(target)!, $".{Path.GetRandomFileName()}.tmp");
        try
        {
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write))
            {
                if (!OperatingSystem.IsWindows())
                {
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
                }

                stream.Write(content);
                stream.Flush(flushToDisk: true);
            }

            File.Replace(temporary, target, destinationBackupFileName: null);
        }
        finally
        {
            File.Delete(temporary);
        }
    }
}
