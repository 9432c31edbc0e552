using System.Buffers;
using MimeKit;

namespace CPcode.Content.Mail;

internal static class TransferEncoding
{
    private const int ShortestWrappedLine = 60;

    private static readonly SearchValues<byte> Base64Digits = SearchValues.Create(
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/="u8
    );

    /// <summary>
    /// A part's bytes, and any plain text after its base64, such as a list's
    /// footer, which decoding would turn into noise.
    /// </summary>
    public static (byte[] Bytes, byte[] Footer) Decode(MimePart part)
    {
        using var copy = new MemoryStream();
        part.Content!.WriteTo(copy);
        var raw = copy.ToArray();
        var isBase64 =
            part.Headers[HeaderId.ContentTransferEncoding]?.Contains("base64", StringComparison.OrdinalIgnoreCase)
            == true;
        if (!isBase64)
        {
            // Without its first line, uuencoded content would decode to nothing.
            var isMislabelled =
                part.Content.Encoding == ContentEncoding.UUEncode
                && !raw.AsSpan().TrimStart(" \r\n"u8).StartsWith("begin "u8);
            return (isMislabelled ? raw : Decode(raw, part.Content.Encoding), []);
        }

        var (footer, goesOn) = FindFooter(raw);
        return (Decode(goesOn ? raw : raw[..footer], ContentEncoding.Base64), raw[footer..]);
    }

    public static byte[] Decode(byte[] raw, ContentEncoding encoding)
    {
        var encoded = encoding == ContentEncoding.QuotedPrintable ? WithoutPadding(raw) : new MemoryStream(raw);
        using var content = new MimeContent(encoded, encoding);
        using var decoded = new MemoryStream();
        content.DecodeTo(decoded);
        return decoded.ToArray();
    }

    /// <summary>
    /// RFC 2045 allows white space after the <c>=</c> that wraps a line, but MimeKit then keeps the break.
    /// </summary>
    private static MemoryStream WithoutPadding(ReadOnlySpan<byte> raw)
    {
        var unpadded = new MemoryStream(raw.Length);
        foreach (var range in raw.Split((byte)'\n'))
        {
            var trimmed = raw[range].TrimEnd(" \t\r"u8);
            unpadded.Write(trimmed is [.., (byte)'='] ? trimmed : raw[range]);
            unpadded.Write(range.End.Value < raw.Length ? "\n"u8 : []);
        }

        unpadded.Position = 0;
        return unpadded;
    }

    /// <summary>The first line that is not base64, and whether it is only a flaw within more of it.</summary>
    private static (int Start, bool GoesOn) FindFooter(ReadOnlySpan<byte> raw)
    {
        var start = raw.Length;
        foreach (var range in raw.Split((byte)'\n'))
        {
            var line = raw[range].Trim(" \t\r"u8);
            var firstOther = line.IndexOfAnyExcept(Base64Digits);
            if (firstOther >= 0)
            {
                start = Math.Min(start, range.Start.Value);
            }

            var leadingDigits = firstOther >= 0 ? firstOther : line.Length;
            if (start < raw.Length && leadingDigits >= ShortestWrappedLine)
            {
                return (start, true);
            }
        }

        return (start, false);
    }
}
