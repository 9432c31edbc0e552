using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace CPcode.Files;

/// <summary>
/// Opens and deletes by a path whose links have all been followed and checked. A link in it now was put there since,
/// and Linux can be told to refuse it. Other systems, and kernels before 5.6, follow it.
/// </summary>
internal static class LinkFreeFiles
{
    // These are the same on every processor that .NET runs on.
    private const nint OpenAt2 = 437;
    private const nint CurrentFolder = -100;
    private const ulong ReadOnly = 0;
    private const ulong ReadWriteOrCreate = 0x2 | 0x40;
    private const ulong NoTerminalNoWaiting = 0x100 | 0x800;
    private const ulong CloseOnExec = 0x80000;
    private const ulong PathOnly = 0x200000;
    private const ulong NoLinks = 0x4;
    private const ulong ReadWriteForAll = 0b110_110_110;

    private const int NotPermitted = 1;
    private const int NoEntry = 2;
    private const int AccessDenied = 13;
    private const int NotAFolder = 20;
    private const int IsAFolder = 21;
    private const int ReadOnlyDisk = 30;
    private const int NameTooLong = 36;
    private const int IsALink = 40;

    /// <summary>Whether the system refuses links. A sandbox may forbid the call, so it is tried once.</summary>
    public static bool RefusesLinks { get; } = OperatingSystem.IsLinux() && CanOpenRoot();

    /// <summary>
    /// Opens a file to read, or to read and write. A pipe that is opened only to write would wait for a reader.
    /// </summary>
    public static FileStream Open(string path, bool toWrite)
    {
        var access = toWrite ? FileAccess.ReadWrite : FileAccess.Read;
        if (!RefusesLinks)
        {
            var mode = toWrite ? FileMode.OpenOrCreate : FileMode.Open;
            return new(path, mode, access, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        }

        var handle = toWrite
            ? OpenHandle(path, ReadWriteOrCreate | NoTerminalNoWaiting, ReadWriteForAll)
            : OpenHandle(path, ReadOnly | NoTerminalNoWaiting, mode: 0);
        return new(handle, access, bufferSize: 0);
    }

    /// <summary>Deletes a file that must exist. The path's last part may be a link, which is deleted itself.</summary>
    public static void Delete(string path)
    {
        if (!RefusesLinks)
        {
            File.Delete(File.Exists(path) ? path : throw new FileNotFoundException());
            return;
        }

        using var folder = OpenHandle(Path.GetDirectoryName(path)!, PathOnly, mode: 0);
        if (UnlinkAt((int)folder.DangerousGetHandle(), Terminated(Path.GetFileName(path)), flags: 0) != 0)
        {
            throw LastError();
        }
    }

    private static bool CanOpenRoot()
    {
        try
        {
            OpenHandle("/", PathOnly, mode: 0).Dispose();
            return true;
        }
        catch (Exception exception)
            when (exception
                    is IOException
                        or UnauthorizedAccessException
                        or DllNotFoundException
                        or EntryPointNotFoundException
            )
        {
            return false;
        }
    }

    private static SafeFileHandle OpenHandle(string path, ulong flags, ulong mode)
    {
        ulong[] how = [flags | CloseOnExec, mode, NoLinks];
        var descriptor = SystemCall(OpenAt2, CurrentFolder, Terminated(path), how, how.Length * sizeof(ulong));
        return descriptor >= 0 ? new(descriptor, ownsHandle: true) : throw LastError();
    }

    private static byte[] Terminated(string path) => Encoding.UTF8.GetBytes(path + '\0');

    private static Exception LastError()
    {
        var error = Marshal.GetLastPInvokeError();
        var message = Marshal.GetPInvokeErrorMessage(error);
        return error switch
        {
            NoEntry or NotAFolder => new FileNotFoundException(message),
            IsALink => new UnauthorizedAccessException(
                "A link has taken the place of a file or folder since the name was checked."
            ),
            NotPermitted or AccessDenied or IsAFolder or ReadOnlyDisk => new UnauthorizedAccessException(message),
            NameTooLong => new PathTooLongException(message),
            _ => new IOException(message),
        };
    }

    // The C library has no function for openat2.
    [DllImport("libc", EntryPoint = "syscall", SetLastError = true)]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern nint SystemCall(nint number, nint folder, byte[] path, ulong[] how, nint howSize);

    [DllImport("libc", EntryPoint = "unlinkat", SetLastError = true)]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int UnlinkAt(int folder, byte[] name, int flags);
}
