using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace CPcode.Files;

/// <summary>The one place that works out the encoding of a file or a body.</summary>
internal static class TextDecoder
{
    private const int SampleSize = 4096;

    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    // The mark of UTF-32 starts with that of UTF-16, so it comes first.
    private static readonly Encoding[] Marked =
    [
        Encoding.UTF8,
        Encoding.UTF32,
        new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        Encoding.Unicode,
        Encoding.BigEndianUnicode,
    ];

    /// <summary>The text from that byte on, as UTF-8 without a mark. The encoding is that of the whole.</summary>
    public static CpString ToUtf8(CpString content, int start)
    {
        var encoding = Detect(content.Span);
        var markLength = content.Span.StartsWith(encoding.Preamble) ? encoding.Preamble.Length : 0;
        var text = content.Slice(Math.Max(start, markLength));
        if (encoding != Encoding.UTF8)
        {
            return encoding.GetString(text.Span);
        }

        return Utf8.IsValid(text.Span) ? text : DecodeMixed(text.Span);
    }

    // Stray bytes in UTF-8 mostly come from rows that an older program added.
    private static string DecodeMixed(ReadOnlySpan<byte> bytes)
    {
        var chars = new char[bytes.Length];
        var count = 0;
        while (!bytes.IsEmpty)
        {
            Utf8.ToUtf16(bytes, chars.AsSpan(count), out var read, out var written, replaceInvalidSequences: false);
            count += written;
            if (read < bytes.Length)
            {
                count += Windows1252.GetChars(bytes.Slice(read, 1), chars.AsSpan(count));
                read++;
            }

            bytes = bytes[read..];
        }

        return new string(chars, 0, count);
    }

    private static Encoding Detect(ReadOnlySpan<byte> bytes)
    {
        foreach (var encoding in Marked)
        {
            if (bytes.StartsWith(encoding.Preamble))
            {
                return encoding;
            }
        }

        return DetectUtf16(bytes) ?? (Utf8.IsValid(bytes) || IsMostlyUtf8(bytes) ? Encoding.UTF8 : Windows1252);
    }

    // Windows-1252 hardly ever forms a UTF-8 sequence by chance, and one stray byte must not garble every other letter.
    private static bool IsMostlyUtf8(ReadOnlySpan<byte> bytes)
    {
        var balance = 0;
        while (bytes.IndexOfAnyInRange((byte)0x80, byte.MaxValue) is >= 0 and var start)
        {
            balance += Rune.DecodeFromUtf8(bytes[start..], out _, out var length) == OperationStatus.Done ? 1 : -1;
            bytes = bytes[(start + length)..];
        }

        return balance > 0;
    }

    // Other text has no zero bytes. UTF-16 has one in each Latin letter, and whatever the script, in each line end.
    private static Encoding? DetectUtf16(ReadOnlySpan<byte> bytes)
    {
        var sample = bytes[..Math.Min(bytes.Length, SampleSize)];
        if (bytes.Length % 2 != 0 || !sample.Contains((byte)0))
        {
            return null;
        }

        var littleEndian = Evidence(sample, lowByte: 0);
        var bigEndian = Evidence(sample, lowByte: 1);
        if (littleEndian == bigEndian)
        {
            return null;
        }

        return littleEndian > bigEndian ? Encoding.Unicode : Encoding.BigEndianUnicode;
    }

    private static int Evidence(ReadOnlySpan<byte> sample, int lowByte)
    {
        int latin = 0,
            lineEnds = 0;
        for (var i = 0; i < sample.Length; i += 2)
        {
            var (low, high) = (sample[i + lowByte], sample[i + 1 - lowByte]);
            if (high == 0 && low != 0)
            {
                latin++;
                lineEnds += low is (byte)'\n' or (byte)'\r' ? 1 : 0;
            }
        }

        return lineEnds > 0 || latin > sample.Length / 4 ? latin : 0;
    }
}
