using System.Buffers;
using System.Text;

namespace CPcode.Scanning;

/// <summary>Watches a part's bytes for plain signs that they are not UTF-8 text, in which rules would find nothing.</summary>
internal sealed class FormatSniffer
{
    private const int HeadSize = 1024;

    // Fewer odd bytes than this, or a smaller share of the head, are strays.
    private const int MinOddBytes = 8;
    private const double MinOddShare = 0.25;

    // ASCII in UTF-16 has a NUL in every other byte. So many in a row could hide a number, wherever they are.
    private const int MinAlternatingNuls = 8;

    private static readonly SearchValues<byte> PlainAscii = SearchValues.Create(
        "\t\n\r !\"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_`abcdefghijklmnopqrstuvwxyz{|}~"u8
    );

    private readonly byte[] _head = new byte[HeadSize];
    private long _length;
    private long _lastNul;
    private int _alternatingNuls;

    public void Restart() => (_length, _lastNul, _alternatingNuls) = (0, 0, 0);

    public void Observe(ReadOnlySpan<byte> block)
    {
        if (_length < HeadSize)
        {
            block[..Math.Min(block.Length, HeadSize - (int)_length)].CopyTo(_head.AsSpan((int)_length));
        }

        for (
            var index = 0;
            _alternatingNuls < MinAlternatingNuls && block[index..].IndexOf((byte)0) is >= 0 and var skipped;
            index += skipped + 1
        )
        {
            var position = _length + index + skipped;
            _alternatingNuls = position == _lastNul + 2 ? _alternatingNuls + 1 : 1;
            _lastNul = position;
        }

        _length += block.Length;
    }

    /// <summary>What the bytes seem to be, or null for UTF-8 text.</summary>
    public string? OtherFormat()
    {
        var head = _head.AsSpan(0, (int)Math.Min(_length, HeadSize));
        var isUtf16 =
            _alternatingNuls >= MinAlternatingNuls || (_alternatingNuls > 1 && 2 * _alternatingNuls == _length);
        return head switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [0, 0, 0xFE, 0xFF, ..] => "UTF-32 text",
            [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] => "UTF-16 text",
            [0x89, 0x50, 0x4E, 0x47, ..] or [0xFF, 0xD8, 0xFF, ..] => "a picture",
            _ when ContainerBySignature(head) is { } container => container,
            _ when isUtf16 => "UTF-16 text",
            _ when IsMostlyOdd(head) => "binary data or text in another encoding",
            _ => null,
        };
    }

    /// <summary>The kind of archive or document that starts with some bytes, or null.</summary>
    public static string? ContainerBySignature(ReadOnlySpan<byte> head) =>
        head switch
        {
            [0x50, 0x4B, 3, 4, ..] or [0x50, 0x4B, 5, 6, ..] or [0x50, 0x4B, 7, 8, ..] =>
                "a zip archive or an Office document",
            [0xD0, 0xCF, 0x11, 0xE0, ..] => "an OLE document",
            [0x1F, 0x8B, ..] => "gzip data",
            [0x42, 0x5A, 0x68, _, 0x31, 0x41, 0x59, ..]
            or [0xFD, 0x37, 0x7A, 0x58, 0x5A, ..]
            or [0x28, 0xB5, 0x2F, 0xFD, ..] => "compressed data",
            [0x37, 0x7A, 0xBC, 0xAF, ..] or [0x52, 0x61, 0x72, 0x21, 0x1A, ..] => "an archive",
            _ when head.StartsWith("%PDF-"u8) => "a PDF document",
            _ when head.StartsWith(@"{\rtf"u8) => "an RTF document",
            _ => null,
        };

    private static bool IsMostlyOdd(ReadOnlySpan<byte> head)
    {
        if (!head.ContainsAnyExcept(PlainAscii))
        {
            return false;
        }

        var odd = 0;
        for (var rest = head; rest.IndexOfAnyExceptInRange((byte)' ', (byte)'~') is >= 0 and var skipped; )
        {
            var status = Rune.DecodeFromUtf8(rest[skipped..], out var character, out var size);
            var isControl = character.Value is < ' ' and not ((>= '\t' and <= '\r') or '\e');
            odd += status == OperationStatus.InvalidData || isControl ? size : 0;
            rest = rest[(skipped + size)..];
        }

        return odd >= MinOddBytes && odd >= MinOddShare * head.Length;
    }
}
