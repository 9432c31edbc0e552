using System.Buffers.Binary;
using System.IO.Compression;

namespace CPcode.Scanning;

/// <summary>
/// Tells by its first bytes whether binary data in base64 is worth decoding. Most is a key, a hash or an ID.
/// </summary>
internal static class BinaryHeads
{
    // Random bytes have such a run at one place in ten million.
    private const int ShortestString = 16;

    // Random bytes inflate to a few characters now and then, and a repeat makes those many.
    private const int FewestKinds = 10;
    private const int ShortestBinary = 48;
    private const int MostInflated = 512;

    // The kinds of a block of deflate.
    private const int Stored = 0;
    private const int Fixed = 1;
    private const int Dynamic = 2;

    public static Base64Content ContentOf(ReadOnlySpan<byte> head, bool startsData)
    {
        if (startsData && (IsZlib(head) || IsProgramOrDatabase(head) || IsTar(head)))
        {
            return Base64Content.File;
        }

        if (startsData && IsPicture(head))
        {
            return PictureSize.IsTooSmallForText(head) ? Base64Content.Icon : Base64Content.File;
        }

        if (startsData && IsDeflatedText(head))
        {
            return Base64Content.Deflate;
        }

        return HasString(head) ? Base64Content.Binary : Base64Content.Unknown;
    }

    /// <summary>As <see cref="ContentOf"/>, for data that may also be an archive or a document.</summary>
    public static Base64Content FileOrDataIn(ReadOnlySpan<byte> head) =>
        FormatSniffer.ContainerBySignature(head) is not null && Base64Runs.IsFile(head)
            ? Base64Content.File
            : ContentOf(head, startsData: true);

    /// <summary>Whether some bytes could start a block of deflate, whatever it holds.</summary>
    public static bool MayBeBlock(ReadOnlySpan<byte> head)
    {
        Span<byte> padded = stackalloc byte[16];
        head[..Math.Min(head.Length, padded.Length)].CopyTo(padded);
        var bits = BinaryPrimitives.ReadUInt128LittleEndian(padded);
        return (((int)bits >> 1) & 3) switch
        {
            Stored => (ushort)(bits >> 8) == (ushort)~(bits >> 24),
            Fixed => true,
            Dynamic => HasCompleteCode(bits >> 13),
            _ => false,
        };
    }

    private static bool IsZlib(ReadOnlySpan<byte> head) =>
        head is [0x78, 0x01 or 0x5E or 0x9C or 0xDA, ..]
        && (IsDeflatedText(head[2..]) || Inflate(head[2..]).Length >= ShortestBinary);

    private static bool IsProgramOrDatabase(ReadOnlySpan<byte> head) =>
        head is [0x4D, 0x5A, _, 0, _, 0, 0, 0, ..]
        || head.StartsWith("\u007FELF"u8)
        || head.StartsWith("SQLite format"u8)
        || head.StartsWith("PAR1\u0015"u8);

    /// <summary>
    /// Its signature lies beyond the head, but the first entry's mode and size are in view, in octal digits.
    /// </summary>
    private static bool IsTar(ReadOnlySpan<byte> head) =>
        head.Length > 135 && head[99] == 0 && head[100..106].IsAllDigits() && head[124..135].IsAllDigits();

    private static bool IsPicture(ReadOnlySpan<byte> head) =>
        head
            is [0x89, 0x50, 0x4E, 0x47, ..]
                or [0xFF, 0xD8, 0xFF, >= 0xC0, <= 0x7F, ..]
                or [0x42, 0x4D, _, _, _, _, 0, 0, 0, 0, ..]
        || head.StartsWith("GIF8"u8)
        || head.StartsWith("II*\0"u8)
        || head.StartsWith("MM\0*"u8)
        || (head.StartsWith("RIFF"u8) && head[8..].StartsWith("WEBP"u8));

    private static bool HasString(ReadOnlySpan<byte> head)
    {
        // A NUL after a character does not end a string, so that UTF-16 counts too.
        var (length, longest, previous) = (0, 0, 0);
        foreach (var value in head)
        {
            var printable = (uint)(value - ' ') <= '~' - ' ' ? 1 : 0;
            var goesOn = printable | (value == 0 ? previous : 0);
            (length, previous) = ((length + printable) * goesOn, printable);
            longest = Math.Max(longest, length);
        }

        return longest >= ShortestString;
    }

    /// <summary>
    /// Deflate has no signature, but few random bytes make a block's header that is sound (RFC 1951, 3.2).
    /// </summary>
    private static bool MayBeDeflate(ReadOnlySpan<byte> head)
    {
        var bits = BinaryPrimitives.ReadUInt128LittleEndian(head);
        return (((int)bits >> 1) & 3) switch
        {
            Fixed => StartsWithLetters(bits >> 3),
            Dynamic => head.Length >= ShortestBinary && HasCompleteCode(bits >> 13),
            _ => false,
        };
    }

    /// <summary>
    /// The fixed code writes an ASCII character as itself plus 48, in eight bits from the highest on.
    /// </summary>
    private static bool StartsWithLetters(UInt128 bits)
    {
        const int Characters = 8;
        for (var count = 0; count < Characters; count++)
        {
            var code = 0;
            for (var bit = 0; bit < 8; bit++, bits >>= 1)
            {
                code = (code << 1) | ((int)bits & 1);
            }

            if (code - 48 is not ((>= ' ' and <= '~') or '\n' or '\r' or '\t'))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// The lengths of the first code, of three bits each after their count, must use up all its bit patterns.
    /// </summary>
    private static bool HasCompleteCode(UInt128 bits)
    {
        const int Patterns = 128;
        var (count, used) = (((int)bits & 15) + 4, 0);
        for (bits >>= 4; count > 0; count--, bits >>= 3)
        {
            used += ((int)bits & 7) == 0 ? 0 : Patterns >> ((int)bits & 7);
        }

        return used == Patterns;
    }

    private static bool IsDeflatedText(ReadOnlySpan<byte> head)
    {
        var text = MayBeDeflate(head) ? Inflate(head) : [];
        return text.Length >= FewestKinds && text.Distinct().Count() >= FewestKinds && Base64Runs.OddBytesIn(text) == 0;
    }

    /// <summary>The first bytes that some data inflates to, or none if it is no deflate.</summary>
    private static byte[] Inflate(ReadOnlySpan<byte> head)
    {
        var bytes = new byte[MostInflated];
        try
        {
            using var inflater = new DeflateStream(new MemoryStream(head.ToArray()), CompressionMode.Decompress);
            return bytes[..inflater.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false)];
        }
        catch (InvalidDataException)
        {
            return [];
        }
    }
}
