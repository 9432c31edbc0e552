using System.Runtime.InteropServices;
using System.Text;

namespace CPcode.Files;

internal enum FileKind
{
    /// <summary>A file, a folder or nothing at all. Opening it does not wait.</summary>
    Ordinary,

    /// <summary>A device, a pipe or a socket. Opening or reading it could wait for ever.</summary>
    Special,

    /// <summary>It has no length, and the system does not say why. Unopened, it counts as empty.</summary>
    EmptyOrSpecial,
}

/// <summary>Tells devices, pipes and sockets from files without opening them, which the base library cannot.</summary>
internal static class SpecialFiles
{
    // Unlike that of stat, the layout of statx is the same on every processor.
    private const int StatusWords = 128;
    private const int ModeWord = 14;
    private const int CurrentFolder = -100;
    private const uint WantType = 1;
    private const int TypeMask = 0xF000;
    private const int RegularFile = 0x8000;
    private const int Folder = 0x4000;

    private static bool HasStatx = OperatingSystem.IsLinux();

    /// <summary>The kind of what a path leads to, through any links.</summary>
    public static FileKind KindOf(string path) => AskLinux(path) ?? KindByLength(path);

    /// <summary>
    /// For the systems that cannot be asked. Devices, sockets and the pipes that would wait have no length on any.
    /// </summary>
    public static FileKind KindByLength(string path)
    {
        try
        {
            var file = new FileInfo(RealPath.Follow(Path.GetFullPath(path)));

            if (!file.Exists)
            {
                // Wine lists the pipes and devices of the system beneath it, but tells nothing more of them.
                var listed = OperatingSystem.IsWindows() ? file.Directory?.GetFiles(file.Name) : null;
                var isListed = listed is [var entry] && entry.Name == file.Name;
                return isListed ? FileKind.Special : FileKind.Ordinary;
            }

            // On Windows a link of an unknown kind has no length either, whatever it leads to.
            var isEmpty = file.Length == 0 && !file.Attributes.HasFlag(FileAttributes.ReparsePoint);
            return isEmpty ? FileKind.EmptyOrSpecial : FileKind.Ordinary;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Opening it will say what is wrong.
            return FileKind.Ordinary;
        }
    }

    private static FileKind? AskLinux(string path)
    {
        try
        {
            var status = new ushort[StatusWords];
            if (!HasStatx || Statx(CurrentFolder, Encoding.UTF8.GetBytes(path + '\0'), flags: 0, WantType, status) != 0)
            {
                return null;
            }

            return (status[ModeWord] & TypeMask) is RegularFile or Folder ? FileKind.Ordinary : FileKind.Special;
        }
        catch (Exception exception) when (exception is DllNotFoundException or EntryPointNotFoundException)
        {
            HasStatx = false;
            return null;
        }
    }

    [DllImport("libc", EntryPoint = "statx")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int Statx(int folder, byte[] path, int flags, uint mask, [Out] ushort[] status);
}
