namespace CPcode.Content;

/// <summary>Finds the installers and archives within a file, whose content shows in none of its strings.</summary>
internal static class PackedMarks
{
    private static readonly Mark[] Marks =
    [
        new("an NSIS installer's data", [0xEF, 0xBE, 0xAD, 0xDE, .. "Nullsoft"u8], rest => rest.StartsWith("Inst"u8)),
        new("an Inno Setup installer's data", [.. "Inno Setup Setup Data ("u8], rest =>
            rest is [>= 0x30 and <= 0x39, ..]
        ),
        new("PyInstaller's archive", [.. "MEI\f\v\n\v\u000E"u8], rest =>
            rest.IndexOf("python"u8) >= 0 || rest.IndexOf("Python"u8) >= 0
        ),
        new("a program that UPX has packed", [.. "UPX!"u8], rest =>
            rest is [13 or 14, > 0 and < 64, > 0 and < 16, <= 10, ..]
        ),
        new("a cabinet archive", [.. "MSCF\0\0\0\0"u8], rest => rest.Length > 18 && rest[12..18] is [0, 0, 0, 0, 3, 1]),
        new("a 7z archive", [0x37, 0x7A, 0xBC, 0xAF, 0x27, 0x1C, 0], rest =>
            rest is [>= 2 and <= 4, _, _, _, _, _, _, _, _, _, 0, 0, 0, ..]
        ),
        new("a RAR archive", [.. "Rar!\u001A\u0007"u8], rest =>
            rest is [0, _, _, 0x73, ..] or [1, 0, _, _, _, _, _, 1 or 4, ..]
        ),
        new("a SquashFS image", [.. "hsqs"u8], rest => rest.Length > 28 && rest[24..28] is [4, 0, 0, 0]),
        new("Zstandard data", [0x28, 0xB5, 0x2F, 0xFD], rest =>
            rest is [0x04 or 0x24 or 0x64 or 0xA4, not 0, not 0, ..]
        ),
        new("xz data", [0xFD, .. "7zXZ\0\0"u8], rest =>
            rest is [1, 0x69, 0x22, 0xDE, 0x36, > 0, ..] or [4, 0xE6, 0xD6, 0xB4, 0x46, > 0, ..]
        ),
        new("bzip2 data", [.. "1AY&SY"u8], rest => rest is [_, _, _, _, < 8, not 0, not 0, not 0, ..]),
    ];

    /// <summary>What a file carries first, or null.</summary>
    public static string? FirstIn(Stream seekable, CancellationToken cancellation) =>
        Signature.FindAll(Marks, seekable, cancellation).Select(found => Marks[found.Index].Name).FirstOrDefault();

    private sealed record Mark(string Name, byte[] Bytes, Func<ReadOnlySpan<byte>, bool> Fits) : Signature(Bytes, Fits);
}
