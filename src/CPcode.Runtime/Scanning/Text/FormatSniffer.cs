using System.Buffers;
using System.Text;

namespace CPcode.Scanning;

/// <summary>
/// Watches a part's bytes for plain signs that they are not UTF-8 text, in which rules would find nothing.
/// </summary>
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

        var rest = block;
        while (_alternatingNuls < MinAlternatingNuls)
        {
            var skipped = rest.IndexOf((byte)0);
            if (skipped < 0)
            {
                break;
            }

            var position = _length + (block.Length - rest.Length) + skipped;
            _alternatingNuls = position == _lastNul + 2 ? _alternatingNuls + 1 : 1;
            _lastNul = position;
            rest = rest[(skipped + 1)..];
        }

        _length += block.Length;
    }

    /// <summary>What the bytes seem to be, or null for UTF-8 text.</summary>
    public string? OtherFormat()
    {
        var head = _head.AsSpan(0, (int)Math.Min(_length, HeadSize));
        var isShortUtf16 = _alternatingNuls > 1 && 2 * _alternatingNuls == _length;
        var isUtf16 = _alternatingNuls >= MinAlternatingNuls || isShortUtf16;
        return head switch
        {
            _ when FileSignatures.HasUtf32Mark(head) => "UTF-32 text",
            _ when FileSignatures.HasUtf16Mark(head) => "UTF-16 text",
            _ when FileSignatures.IsPngOrJpeg(head) => "a picture",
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
            _ when FileSignatures.IsZip(head) => "a zip archive or an Office document",
            _ when FileSignatures.IsOle(head) => "an OLE document",
            _ when FileSignatures.IsGzip(head) => "gzip data",
            _ when FileSignatures.IsBzip2(head) || FileSignatures.IsXz(head) || FileSignatures.IsZstandard(head) =>
                "compressed data",
            _ when FileSignatures.IsSevenZip(head) || FileSignatures.IsRar(head) => "an archive",
            _ when head.StartsWith(FileSignatures.OpenSsl) => "encrypted data",
            _ when head.StartsWith(FileSignatures.Pdf) => "a PDF document",
            _ when head.StartsWith(FileSignatures.Rtf) => "an RTF document",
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
            if (status == OperationStatus.InvalidData || isControl)
            {
                odd += size;
            }
            rest = rest[(skipped + size)..];
        }

        return odd >= MinOddBytes && odd >= MinOddShare * head.Length;
    }
}
