using System.Buffers.Binary;
using CPcode.Content.Ole;

namespace CPcode.Content.Pictures;

/// <summary>Makes a BMP file of a device-independent bitmap, which lacks only the file's header.</summary>
internal static class DeviceBitmap
{
    private const int FileHeaderSize = 14;
    private const int CoreHeaderSize = 12;
    private const int InfoHeaderSize = 40;
    private const int BitFields = 3;
    private const int MasksSize = 12;

    /// <summary>For a bitmap whose pixels follow its header and colours.</summary>
    public static MemoryStream Open(ReadOnlyMemory<byte> bitmap)
    {
        var start = PixelsStart(bitmap);
        return Open(bitmap.Range(0, start), bitmap.From(start));
    }

    public static MemoryStream Open(ReadOnlyMemory<byte> header, ReadOnlyMemory<byte> pixels)
    {
        byte[] file = [.. "BM"u8, .. new byte[FileHeaderSize - 2], .. header.Span, .. pixels.Span];
        BinaryPrimitives.WriteInt32LittleEndian(file.AsSpan(2), file.Length);
        BinaryPrimitives.WriteInt32LittleEndian(file.AsSpan(10), FileHeaderSize + header.Length);
        return new(file);
    }

    private static long PixelsStart(ReadOnlyMemory<byte> bitmap)
    {
        var size = bitmap.Int32At(0);
        if (size == CoreHeaderSize)
        {
            return size + (3 * AllColors(bitmap.UInt16At(10)));
        }

        var usedColors = bitmap.Int32At(32);
        var colors = usedColors > 0 ? usedColors : AllColors(bitmap.UInt16At(14));
        var hasMasks = size == InfoHeaderSize && bitmap.Int32At(16) == BitFields;
        return size + (4L * colors) + (hasMasks ? MasksSize : 0);
    }

    private static int AllColors(int bitsPerPixel) => bitsPerPixel is > 0 and <= 8 ? 1 << bitsPerPixel : 0;
}
