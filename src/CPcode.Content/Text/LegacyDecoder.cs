using System.Buffers;
using System.Text;

namespace CPcode.Content;

/// <summary>Decodes the blocks of one text that are not valid UTF-8.</summary>
/// <param name="declared">The code page that the text or the user names.</param>
internal sealed class LegacyDecoder(Encoding? declared)
{
    private Encoding? _guessed;

    /// <summary>Whether most non-ASCII characters are valid UTF-8, which is all but impossible by chance.</summary>
    public static bool IsMostlyUtf8(ReadOnlySpan<byte> text)
    {
        var balance = 0;
        while (text.IndexOfAnyExceptInRange((byte)0, (byte)0x7F) is >= 0 and var start)
        {
            balance += Rune.DecodeFromUtf8(text[start..], out _, out var size) == OperationStatus.Done ? 1 : -1;
            text = text[(start + size)..];
        }

        return balance > 0;
    }

    public string Decode(ReadOnlySpan<byte> block)
    {
        if (IsMostlyUtf8(block))
        {
            return DecodeMixed(block);
        }

        // A wrong double-byte code page would swallow the digit after a byte that it does not know.
        if (Strictly(declared, block) is { } text)
        {
            return text;
        }

        _guessed = CodePages.Guess(block) ?? _guessed;
        return _guessed is null ? DecodeMixed(block) : Strictly(_guessed, block) ?? ByLines(_guessed, block);
    }

    /// <summary>Null if the bytes are not valid in the encoding.</summary>
    public static string? Strictly(Encoding? encoding, ReadOnlySpan<byte> bytes)
    {
        if (encoding is null)
        {
            return null;
        }

        var marking = (Encoding)encoding.Clone();
        marking.DecoderFallback = new DecoderReplacementFallback("\uFFFD");
        var text = marking.GetString(bytes);
        return text.Contains('\uFFFD') ? null : text;
    }

    private static string ByLines(Encoding encoding, ReadOnlySpan<byte> block)
    {
        var lines = new List<string>();
        foreach (var line in block.Split((byte)'\n'))
        {
            lines.Add(Strictly(encoding, block[line]) ?? DecodeMixed(block[line]));
        }

        return string.Join('\n', lines);
    }

    /// <summary>Keeps what is valid UTF-8 and takes the rest as Windows-1252, as in a log that two programs wrote to.</summary>
    private static string DecodeMixed(ReadOnlySpan<byte> bytes)
    {
        var western = CodePages.Default.GetString(bytes);
        var text = new char[bytes.Length];
        var length = 0;
        for (var i = 0; i < bytes.Length; )
        {
            if (
                bytes[i] >= 0x80
                && Rune.DecodeFromUtf8(bytes[i..], out var character, out var size) == OperationStatus.Done
            )
            {
                length += character.EncodeToUtf16(text.AsSpan(length));
                i += size;
            }
            else
            {
                text[length++] = western[i++];
            }
        }

        return new(text, 0, length);
    }
}
