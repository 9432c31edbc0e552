namespace CPcode.CompilerServices;

/// <summary>What single bytes mean to the built-ins that read text.</summary>
internal static class ByteClass
{
    public static bool IsWhiteSpace(byte value) => value is (byte)' ' or (>= (byte)'\t' and <= (byte)'\r');

    public static bool IsDigit(byte value) => char.IsAsciiDigit((char)value);

    public static bool IsHexDigit(byte value) => char.IsAsciiHexDigit((char)value);

    /// <summary>The value of a byte that is a hex digit.</summary>
    public static int HexValue(byte digit) => (digit & 0xF) + (digit > '9' ? 9 : 0);

    /// <summary>The value of a digit in either alphabet of RFC 4648, or -1.</summary>
    public static int Base64Value(byte digit) =>
        (char)digit switch
        {
            >= 'A' and <= 'Z' => digit - 'A',
            >= 'a' and <= 'z' => digit - 'a' + 26,
            >= '0' and <= '9' => digit - '0' + 52,
            '+' or '-' => 62,
            '/' or '_' => 63,
            _ => -1,
        };

    /// <summary>The byte's bit in the result of <c>strtype</c>.</summary>
    public static int TypeBit(byte value) =>
        (char)value switch
        {
            >= 'a' and <= 'z' => 1,
            >= 'A' and <= 'Z' => 2,
            >= '0' and <= '9' => 4,
            _ when IsWhiteSpace(value) => 8,
            >= '!' and <= '~' => 16,
            <= '\x7f' => 32,
            _ => 64,
        };

    public static ReadOnlySpan<byte> SkipWhiteSpace(ReadOnlySpan<byte> text)
    {
        while (!text.IsEmpty && IsWhiteSpace(text[0]))
        {
            text = text[1..];
        }

        return text;
    }
}
