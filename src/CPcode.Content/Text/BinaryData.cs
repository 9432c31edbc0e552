using System.Numerics;

namespace CPcode.Content;

/// <summary>Tells binary data from text by the variety of its control bytes: text that has any uses only a few, as separators.</summary>
internal static class BinaryData
{
    private const int WindowSize = 512;

    // NUL is counted apart. Bell, backspace and escape are at home in terminal logs.
    private const uint TextControls = (1 << 0) | (0x7F << '\a') | (1 << '\e');

    public static bool IsIn(ReadOnlySpan<byte> bytes)
    {
        for (var start = 0; start < bytes.Length; start += WindowSize)
        {
            var window = bytes[start..Math.Min(bytes.Length, start + WindowSize)];
            if (
                (window.ContainsAnyInRange((byte)1, (byte)6) || window.ContainsAnyInRange((byte)0x0E, (byte)0x1F))
                && IsBinary(window)
            )
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsBinary(ReadOnlySpan<byte> window)
    {
        var (kinds, count) = (0u, 0);
        foreach (var value in window)
        {
            if (value < ' ' && (TextControls & (1u << value)) == 0)
            {
                kinds |= 1u << value;
                count++;
            }
        }

        var variety = BitOperations.PopCount(kinds);
        return variety >= 6
            || (variety >= 3 && count * 8 >= window.Length)
            || (variety >= 1 && window.Count((byte)0) * 6 >= window.Length);
    }
}
