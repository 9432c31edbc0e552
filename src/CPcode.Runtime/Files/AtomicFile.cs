namespace CPcode.Files;

/// <summary>
/// Gives a file new content in one step, so that a failure leaves the old. Its
/// permissions, and symbolic links to it, stay.
/// </summary>
internal static class AtomicFile
{
    public static void Replace(string path, byte[] content) => Write(path, stream => stream.Write(content));

    /// <summary>The file need not be there yet.</summary>
    public static void Write(string path, Action<FileStream> write)
    {
        var target = RealPath.Follow(Path.GetFullPath(path));
        var exists = File.Exists(target);
        if (exists)
        {
            // Renaming needs only the folder's permission, so a read-only file would be replaced too.
            File.OpenHandle(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete).Dispose();
        }

        var temporary = Path.Combine(Path.GetDirectoryName(target)!, $".{Path.GetRandomFileName()}.tmp");
        try
        {
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write))
            {
                if (exists && !OperatingSystem.IsWindows())
                {
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
                }

                write(stream);
                stream.Flush(flushToDisk: true);
            }

            if (exists)
            {
                File.Replace(temporary, target, destinationBackupFileName: null);
            }
            else
            {
                File.Move(temporary, target, overwrite: true);
            }
        }
        finally
        {
            File.Delete(temporary);
        }
    }
}
