using System.Buffers.Binary;

namespace CPcode.Content.Archives;

/// <summary>Finds a zip by its end record, as in a self-extracting program or after a picture.</summary>
internal static class CarriedZip
{
    private const int EndSize = 22;
    private const int DirectorySizeOffset = 12;
    private const int DirectoryPlaceOffset = 16;
    private const int CommentLengthOffset = 20;
    private const int Zip64LocatorSize = 20;

    // The end record may be followed by a comment.
    private const int TailSize = EndSize + ushort.MaxValue;

    /// <summary>
    /// The stretch in which the offsets of an end record count, or null. A program that merely knows the format has its
    /// signatures, but no directory before them.
    /// </summary>
    public static Stream? EndingAt(Stream seekable, long end)
    {
        if (end < Zip64LocatorSize || end + EndSize > seekable.Length)
        {
            return null;
        }

        Span<byte> bytes = stackalloc byte[Zip64LocatorSize + EndSize];
        seekable.Position = end - Zip64LocatorSize;
        seekable.ReadExactly(bytes);
        var record = bytes[Zip64LocatorSize..];
        var comment = BinaryPrimitives.ReadUInt16LittleEndian(record[CommentLengthOffset..]);
        var after = Math.Min(seekable.Length, end + EndSize + comment);
        if (bytes.StartsWith("PK\u0006\u0007\0\0\0\0"u8))
        {
            return new SliceStream(seekable, 0, after);
        }

        var directory = end - BinaryPrimitives.ReadUInt32LittleEndian(record[DirectorySizeOffset..]);
        var start = directory - BinaryPrimitives.ReadUInt32LittleEndian(record[DirectoryPlaceOffset..]);
        if (start < 0)
        {
            return null;
        }

        seekable.Position = directory;
        seekable.ReadExactly(bytes[..4]);
        return bytes.StartsWith("PK\u0001\u0002"u8) ? new SliceStream(seekable, start, after - start) : null;
    }

    /// <summary>What follows a zip's end record and comment, or null if that is nothing but padding.</summary>
    public static Stream? After(Stream zip)
    {
        var tail = new byte[Math.Min(zip.Length, TailSize)];
        zip.Position = zip.Length - tail.Length;
        zip.ReadExactly(tail);
        var end = tail.AsSpan(0, Math.Max(0, tail.Length - EndSize + 4)).LastIndexOf("PK\u0005\u0006"u8);
        var comment =
            end < 0 ? tail.Length : BinaryPrimitives.ReadUInt16LittleEndian(tail.AsSpan(end + CommentLengthOffset));
        var start = Math.Min(tail.Length, end + EndSize + comment);
        return tail.AsSpan(start).ContainsAnyExcept((byte)0) ? new MemoryStream(tail[start..]) : null;
    }
}
