using System.Text;
using CPcode.Compiler.Text;
using CPcode.Files;

namespace CPcode.Cli.Scripts;

/// <summary>
/// Reads scripts and the files beside them, without waiting at a pipe that the system passes off as an empty file.
/// </summary>
internal static class ScriptFile
{
    public static bool IsSpecial(string path) => SpecialFiles.KindOf(path) == FileKind.Special;

    public static byte[] ReadBytes(string path) => CountsAsEmpty(path) ? [] : File.ReadAllBytes(path);

    public static SourceFile Read(string path)
    {
        // The reader changes to an encoding with a preamble where it finds one.
        using var reader = new StreamReader(new MemoryStream(ReadBytes(path)), new UTF8Encoding(false));
        return new SourceFile(path, reader.ReadToEnd()) { HasByteOrderMark = !reader.CurrentEncoding.Preamble.IsEmpty };
    }

    private static bool CountsAsEmpty(string path) => SpecialFiles.KindOf(path) == FileKind.EmptyOrSpecial;
}
