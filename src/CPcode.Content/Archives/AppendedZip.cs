using System.Buffers.Binary;

namespace CPcode.Content.Archives;

/// <summary>Finds a zip by its end record, as in a self-extracting program or after a picture.</summary>
internal static class AppendedZip
{
    private const int EndSize = 22;
    private const int DirectorySizeOffset = 12;
    private const int DirectoryPlaceOffset = 16;
    private const int CommentLengthOffset = 20;
    private const int Zip64LocatorSize = 20;

    // The end record may be followed by a comment, or by the program's signature.
    private const int TailSize = EndSize + ushort.MaxValue;

    /// <summary>The stretch in which the zip's offsets count, or null. A program that merely knows the format has its signatures, but no directory before them.</summary>
    public static Stream? In(Stream seekable)
    {
        var (tail, end) = ReadTail(seekable);
        var tailStart = seekable.Length - tail.Length;
        if (end < 0)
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

    /// <summary>What follows a zip's end record and comment, or null if that is nothing but padding.</summary>
    public static Stream? After(Stream zip)
    {
        var (tail, end) = ReadTail(zip);
        var comment =
            end < 0 ? tail.Length : BinaryPrimitives.ReadUInt16LittleEndian(tail.AsSpan(end + CommentLengthOffset));
        var start = Math.Min(tail.Length, end + EndSize + comment);
        return tail.AsSpan(start).ContainsAnyExcept((byte)0) ? new MemoryStream(tail[start..]) : null;
    }

    /// <summary>A file's last bytes, and the index of the last end record in them, or -1.</summary>
    private static (byte[] Tail, int End) ReadTail(Stream seekable)
    {
        var tail = new byte[Math.Min(seekable.Length, TailSize)];
        seekable.Position = seekable.Length - tail.Length;
        seekable.ReadExactly(tail);
        return (tail, tail.AsSpan(0, Math.Max(0, tail.Length - EndSize + 4)).LastIndexOf("PK\u0005\u0006"u8));
    }
}
