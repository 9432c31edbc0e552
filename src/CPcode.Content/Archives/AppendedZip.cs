using System.Buffers.Binary;

namespace CPcode.Content.Archives;

/// <summary>Finds the zip at the end of a self-extracting program.</summary>
internal static class AppendedZip
{
    private const int EndSize = 22;
    private const int DirectorySizeOffset = 12;
    private const int DirectoryPlaceOffset = 16;
    private const int Zip64LocatorSize = 20;

    // The end record may be followed by a comment, or by the program's signature.
    private const int TailSize = EndSize + ushort.MaxValue;

    /// <summary>The stretch in which the zip's offsets count, or null. A program that merely knows the format has its signatures, but no directory before them.</summary>
    public static Stream? In(Stream seekable)
    {
        var tail = new byte[Math.Min(seekable.Length, TailSize)];
        var tailStart = seekable.Length - tail.Length;
        seekable.Position = tailStart;
        seekable.ReadExactly(tail);
        var end = tail.AsSpan().LastIndexOf("PK\u0005\u0006"u8);
        if (end < 0 || end > tail.Length - EndSize)
        {
            return null;
        }

        if (end >= Zip64LocatorSize && tail.AsSpan(end - Zip64LocatorSize).StartsWith("PK\u0006\u0007\0\0\0\0"u8))
        {
            return seekable;
        }

        var directory =
            tailStart + end - BinaryPrimitives.ReadUInt32LittleEndian(tail.AsSpan(end + DirectorySizeOffset));
        var start = directory - BinaryPrimitives.ReadUInt32LittleEndian(tail.AsSpan(end + DirectoryPlaceOffset));
        if (start < 0)
        {
            return null;
        }

        Span<byte> signature = stackalloc byte[4];
        seekable.Position = directory;
        seekable.ReadExactly(signature);
        return signature.SequenceEqual("PK\u0001\u0002"u8)
            ? new SliceStream(seekable, start, seekable.Length - start)
            : null;
    }
}
