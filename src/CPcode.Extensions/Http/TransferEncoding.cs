using System.Buffers;
using System.Text;

namespace CPcode.Enforcement;

/// <summary>Undoes the <c>Content-Transfer-Encoding</c> of a form's part.</summary>
internal static class TransferEncoding
{
    public static bool ChangesBytes(string? name) =>
        name?.ToLowerInvariant() is not (null or "7bit" or "8bit" or "binary");

    /// <summary>The decoded bytes, or null where the encoding is unknown or does not fit them.</summary>
    public static byte[]? Undo(string name, ReadOnlySpan<byte> bytes) =>
        name.ToLowerInvariant() switch
        {
            "quoted-printable" => FromQuotedPrintable(bytes),
            "base64" => FromBase64(bytes),
            _ => null,
        };

    /// <summary>gRPC-Web pads each piece that it writes, so there may be several runs.</summary>
    public static byte[]? FromBase64(ReadOnlySpan<byte> bytes)
    {
        var decoded = new byte[bytes.Length];
        var length = 0;
        while (!bytes.IsEmpty)
        {
            var padding = bytes.IndexOf((byte)'=');
            var end = padding < 0 ? bytes.Length : bytes.Length - bytes[padding..].TrimStart("=\r\n"u8).Length;
            if (
                !Convert.TryFromBase64String(
                    Encoding.Latin1.GetString(bytes[..end]),
                    decoded.AsSpan(length),
                    out var count
                )
            )
            {
                return null;
            }

            length += count;
            bytes = bytes[end..];
        }

        return decoded[..length];
    }

    private static byte[] FromQuotedPrintable(ReadOnlySpan<byte> bytes)
    {
        var decoded = new ArrayBufferWriter<byte>();
        while (bytes.IndexOf((byte)'=') is >= 0 and var sign)
        {
            decoded.Write(bytes[..sign]);
            bytes = bytes[(sign + 1)..];
            if (bytes is [var high, var low, ..] && char.IsAsciiHexDigit((char)high) && char.IsAsciiHexDigit((char)low))
            {
                decoded.Write(Convert.FromHexString(bytes[..2]));
                bytes = bytes[2..];
            }
            else if (bytes.TrimStart(" \t\r"u8) is [(byte)'\n', .. var nextLine])
            {
                bytes = nextLine;
            }
            else
            {
                decoded.Write("="u8);
            }
        }

        return [.. decoded.WrittenSpan, .. bytes];
    }
}
