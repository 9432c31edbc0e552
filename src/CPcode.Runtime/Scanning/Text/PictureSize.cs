using static System.Buffers.Binary.BinaryPrimitives;

namespace CPcode;

/// <summary>Tells icons, rules and tracking pixels from pictures that could hold text, without decoding them.</summary>
internal static class PictureSize
{
    private const int LowestPrint = 5;
    private const int LargestIcon = 32;
    private const int LongestHeader = 26;
    private const int BitmapCoreHeader = 12;

    public static bool IsTooSmallForText(long width, long height) =>
        Math.Min(width, height) < LowestPrint || Math.Max(width, height) <= LargestIcon;

    /// <summary>False also where the size is not in the first bytes.</summary>
    public static bool IsTooSmallForText(ReadOnlySpan<byte> file) =>
        Of(file) is (> 0 and var width, > 0 and var height) && IsTooSmallForText(width, height);

    private static (long Width, long Height) Of(ReadOnlySpan<byte> file)
    {
        if (file.Length < LongestHeader)
        {
            return default;
        }

        if (file[1..].StartsWith("PNG"u8) && file[12..].StartsWith("IHDR"u8))
        {
            return (ReadInt32BigEndian(file[16..]), ReadInt32BigEndian(file[20..]));
        }

        if (file.StartsWith("GIF8"u8))
        {
            return (ReadUInt16LittleEndian(file[6..]), ReadUInt16LittleEndian(file[8..]));
        }

        // A bitmap that is stored from the top has a negative height.
        return file.StartsWith("BM"u8) && ReadInt32LittleEndian(file[14..]) > BitmapCoreHeader
            ? (ReadInt32LittleEndian(file[18..]), Math.Abs((long)ReadInt32LittleEndian(file[22..])))
            : default;
    }
}
