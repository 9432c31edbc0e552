using System.Numerics;
using System.Text.Unicode;

namespace CPcode.Content;

/// <summary>
/// Tells binary data from text by the variety of its control bytes: text that has any uses only a few, as separators.
/// </summary>
internal static class BinaryData
{
    private const int WindowSize = 512;
    private const int ManyKinds = 6;
    private const byte DosEndOfFile = 0x1A;

    // Fewer kinds count only if controls, or NULs, come this often.
    private const int SeveralKinds = 3;
    private const int BytesPerControl = 8;
    private const int BytesPerNul = 6;

    // NUL is counted apart. Bell, backspace and escape are at home in terminal logs.
    private const uint TextControls = (1 << 0) | (0x7F << '\a') | (1 << '\e');

    public static bool IsIn(ReadOnlySpan<byte> bytes)
    {
        for (var start = 0; start < bytes.Length; start += WindowSize)
        {
            var window = bytes[start..Math.Min(bytes.Length, start + WindowSize)];
            var hasControls =
                window.ContainsAnyInRange((byte)1, (byte)6) || window.ContainsAnyInRange((byte)0x0E, (byte)0x1F);
            if (hasControls && IsBinary(window))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether bytes are UTF-8 text, beyond doubt.</summary>
    public static bool IsText(ReadOnlySpan<byte> bytes) =>
        Utf8.IsValid(bytes) && !bytes.Contains((byte)0) && !IsIn(bytes);

    /// <summary>
    /// A short file that is packed or encrypted has too few controls for <see cref="IsIn"/>, but is no UTF-8 either.
    /// </summary>
    public static bool IsInShortFile(ReadOnlySpan<byte> file)
    {
        if (file.Length >= WindowSize || Utf8.IsValid(file))
        {
            return false;
        }

        foreach (var value in file.TrimEnd(DosEndOfFile))
        {
            if (IsOddControl(value))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsOddControl(byte value) => value < ' ' && (TextControls & (1u << value)) == 0;

    private static bool IsBinary(ReadOnlySpan<byte> window)
    {
        var (kinds, count) = (0u, 0);
        foreach (var value in window)
        {
            if (IsOddControl(value))
            {
                kinds |= 1u << value;
                count++;
            }
        }

        var variety = BitOperations.PopCount(kinds);
        var isVaried = variety >= ManyKinds;
        var isDense = variety >= SeveralKinds && count * BytesPerControl >= window.Length;
        var isAmongNuls = variety > 0 && window.Count((byte)0) * BytesPerNul >= window.Length;
        return isVaried || isDense || isAmongNuls;
    }
}
