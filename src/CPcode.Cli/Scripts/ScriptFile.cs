using CPcode.Files;

namespace CPcode.Cli.Scripts;

/// <summary>Reads scripts and the files beside them, without waiting at a pipe that the system passes off as an empty file.</summary>
internal static class ScriptFile
{
    public static bool IsSpecial(string path) => SpecialFiles.KindOf(path) == FileKind.Special;

    public static byte[] ReadBytes(string path) => CountsAsEmpty(path) ? [] : File.ReadAllBytes(path);

    public static string ReadText(string path) => CountsAsEmpty(path) ? "" : File.ReadAllText(path);

    private static bool CountsAsEmpty(string path) => SpecialFiles.KindOf(path) == FileKind.EmptyOrSpecial;
}
