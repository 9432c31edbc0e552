using System.Numerics;
using System.Runtime.Intrinsics;

namespace CPcode.Scanning;

/// <summary>A place in the text as it came, which moves forward over stretches of it.</summary>
internal struct SourcePosition(OffsetUnit unit)
{
    private const char ByteOrderMark = '\uFEFF';

    private bool _isAfterCarriageReturn;

    public long Offset { get; private set; }

    public long Line { get; private set; } = 1;

    public long Column { get; private set; } = 1;

    /// <summary>Passes whole characters that folding left alone.</summary>
    public void Pass(ReadOnlySpan<byte> text)
    {
        if (text.IsEmpty || TryPassPlain(text))
        {
            return;
        }

        var lineStart = text.LastLineStart();
        if (lineStart > 0)
        {
            var returns = text.Count((byte)'\r');
            var pairs = returns > 0 ? text.Count("\r\n"u8) : 0;
            if (_isAfterCarriageReturn && text[0] == '\n')
            {
                pairs++;
            }

            Line += text.Count((byte)'\n') + returns - pairs;
            Column = 1;
        }

        Column += Utf8Edges.CountUtf16Units(text[lineStart..]);
        Offset += unit == OffsetUnit.Bytes ? text.Length : Utf8Edges.CountUtf16Units(text);
        _isAfterCarriageReturn = text[^1] == '\r';
    }

    public void Pass(FoldChange change)
    {
        // Editors give a byte-order mark no column.
        Column += Offset == 0 && change.Original == ByteOrderMark ? 0 : change.Chars;
        Offset += unit == OffsetUnit.Bytes ? change.Bytes : change.Chars;
        _isAfterCarriageReturn = false;
    }

    /// <summary>Passes ASCII without a CR in one reading, where other text takes five.</summary>
    private bool TryPassPlain(ReadOnlySpan<byte> text)
    {
        var size = Vector128<byte>.Count;
        if (!Vector128.IsHardwareAccelerated || _isAfterCarriageReturn || text.Length < size)
        {
            return false;
        }

        var lines = 0;
        for (var index = 0; index < text.Length; index += size)
        {
            // The last block overlaps the one before it.
            var start = Math.Min(index, text.Length - size);
            var block = Vector128.Create(text.Slice(start, size));
            if ((block | Vector128.Equals(block, Vector128.Create((byte)'\r'))).ExtractMostSignificantBits() != 0)
            {
                return false;
            }

            var lineFeeds = Vector128.Equals(block, Vector128.Create((byte)'\n')).ExtractMostSignificantBits();
            lines += BitOperations.PopCount(lineFeeds >> (index - start));
        }

        Column = lines == 0 ? Column + text.Length : text.Length - text.LastIndexOf((byte)'\n');
        Line += lines;
        Offset += text.Length;
        return true;
    }
}
