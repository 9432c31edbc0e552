namespace CPcode.Files;

/// <summary>
/// Reads, writes and deletes in the granted folder. Each operation checks its name anew, and leaves nothing open.
/// </summary>
internal static class GrantedFolder
{
    // .NET appends by seeking, so contexts that share a log would otherwise overwrite each other's lines.
    private static readonly Lock WriteLock = new();

    public static FileContent Read(CpGrants grants, string name, Budget budget) => Translate(name, () =>
        {
            var path = RequireNoFolder(FolderGuard.Locate(grants, name, toWrite: false), name);
            var length = new FileInfo(path).Length;
            if (length == 0)
            {
                // A pipe that the guard could not recognize has no length either, and opening it would hang.
                return new FileContent(name, []);
            }

            // The handle holds the whole file, however little of it the script reads.
            budget.Charge(length <= grants.FileSizeLimit ? length : throw FileFailure.TooLarge(name, grants));
            using var file = Open(path, name, toWrite: false);
            var body = new BoundedBuffer(grants.FileSizeLimit);
            return body.TryFill(file)
                ? new FileContent(name, body.ToArray())
                : throw FileFailure.TooLarge(name, grants);
        });

    /// <summary>Makes sure that the file exists and can be written.</summary>
    public static void Create(CpGrants grants, string name, bool truncate) => Change(grants, name, file =>
        {
            if (truncate)
            {
                file.SetLength(0);
            }
        });

    /// <summary>Appends all of the bytes, or none where they would not fit the limit.</summary>
    public static void Append(CpGrants grants, string name, byte[] bytes) => Change(grants, name, file =>
        {
            if (file.Seek(0, SeekOrigin.End) + bytes.Length > grants.FileSizeLimit)
            {
                throw FileFailure.TooLarge(name, grants);
            }

            file.Write(bytes);
        });

    public static void Delete(CpGrants grants, string name) => Translate(name, () =>
        {
            LinkFreeFiles.Delete(RequireNoFolder(FolderGuard.LocateEntry(grants, name), name));
            return true;
        });

    private static void Change(CpGrants grants, string name, Action<FileStream> change) => Translate(name, () =>
        {
            var path = RequireNoFolder(FolderGuard.Locate(grants, name, toWrite: true), name);
            lock (WriteLock)
            {
                using var file = Open(path, name, toWrite: true);
                change(file);
                return true;
            }
        });

    private static FileStream Open(string path, string name, bool toWrite)
    {
        var file = LinkFreeFiles.Open(path, toWrite);
        if (!file.CanSeek)
        {
            file.Dispose();
            throw FileFailure.Denied(name, "It is a device or a pipe.");
        }

        return file;
    }

    private static string RequireNoFolder(string path, string name) =>
        Directory.Exists(path) ? throw FileFailure.Denied(name, "It is a folder.") : path;

    private static T Translate<T>(string name, Func<T> operation)
    {
        try
        {
            return operation();
        }
        catch (Exception exception)
            when (exception is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            throw exception switch
            {
                FileNotFoundException or DirectoryNotFoundException => new FileFailure(
                    FileError.NotFound,
                    $"{name}: It is not in the granted folder."
                ),
                UnauthorizedAccessException => FileFailure.Denied(name, exception.Message),
                PathTooLongException or ArgumentException => new FileFailure(
                    FileError.InvalidArgument,
                    $"{name}: {exception.Message}"
                ),
                _ => new FileFailure(FileError.InputOutput, $"{name}: {exception.Message}"),
            };
        }
    }
}
