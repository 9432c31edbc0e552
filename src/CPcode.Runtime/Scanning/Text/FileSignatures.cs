namespace CPcode.Scanning;

/// <summary>The first bytes of the formats that both the scanner and the content readers know.</summary>
internal static class FileSignatures
{
    public static ReadOnlySpan<byte> Pdf => "%PDF-"u8;

    public static ReadOnlySpan<byte> Rtf => @"{\rtf"u8;

    /// <summary>What <c>openssl enc</c> and CryptoJS write first.</summary>
    public static ReadOnlySpan<byte> OpenSsl => "Salted__"u8;

    /// <summary>
    /// An archive starts with an entry, with its end if it is empty, or with the mark of a split one.
    /// </summary>
    public static bool IsZip(ReadOnlySpan<byte> head) =>
        head is [0x50, 0x4B, 3, 4, ..] or [0x50, 0x4B, 5, 6, ..] or [0x50, 0x4B, 7, 8, ..];

    public static bool IsOle(ReadOnlySpan<byte> head) => head is [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static bool IsGzip(ReadOnlySpan<byte> head) => head is [0x1F, 0x8B, ..];

    /// <summary>The header is followed by the mark of a block, or of the end.</summary>
    public static bool IsBzip2(ReadOnlySpan<byte> head) =>
        head is [0x42, 0x5A, 0x68, _, 0x31, 0x41, 0x59, ..] or [0x42, 0x5A, 0x68, _, 0x17, 0x72, 0x45, ..];

    public static bool IsXz(ReadOnlySpan<byte> head) => head is [0xFD, 0x37, 0x7A, 0x58, 0x5A, ..];

    /// <summary>The parallel packer starts with a skippable frame that holds the next one's length.</summary>
    public static bool IsZstandard(ReadOnlySpan<byte> head) =>
        head is [0x28, 0xB5, 0x2F, 0xFD, ..] or [0x50, 0x2A, 0x4D, 0x18, 4, 0, 0, 0, _, _, _, _, 0x28, 0xB5, ..];

    public static bool IsSevenZip(ReadOnlySpan<byte> head) => head is [0x37, 0x7A, 0xBC, 0xAF, ..];

    public static bool IsRar(ReadOnlySpan<byte> head) => head is [0x52, 0x61, 0x72, 0x21, 0x1A, ..];

    public static bool IsPngOrJpeg(ReadOnlySpan<byte> head) =>
        head is [0x89, 0x50, 0x4E, 0x47, 0x0D, 0x0A, ..] or [0xFF, 0xD8, 0xFF, ..];

    /// <summary>Ask this first, since the little-endian mark starts with that of UTF-16.</summary>
    public static bool HasUtf32Mark(ReadOnlySpan<byte> head) =>
        head is [0xFF, 0xFE, 0, 0, ..] or [0, 0, 0xFE, 0xFF, ..];

    public static bool HasUtf16Mark(ReadOnlySpan<byte> head) => head is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..];
}
