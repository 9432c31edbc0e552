using System.Buffers;
using System.Numerics;
using CPcode.Scanning;

namespace CPcode.Content;

/// <summary>Gives the strings in binary data, in ASCII and in UTF-16, as text.</summary>
/// <remarks>
/// Packed data has short printable runs by chance, and some read as <c>pw=x7Kq</c>. So a short string counts only
/// between two control bytes, which is how programs end their strings or give their lengths.
/// </remarks>
internal sealed class BinaryStrings(Stream source) : ForwardStream
{
    private const int BlockSize = 64 << 10;
    private const int Shortest = 4;
    private const int ShortestAnywhere = 12;

    private static readonly SearchValues<byte> Printable = SearchValues.Create([
        .. "\t\n\r"u8,
        .. Enumerable.Range(' ', '~' - ' ' + 1).Select(code => (byte)code),
    ]);

    private readonly byte[] _block = new byte[BlockSize];
    private readonly ArrayBufferWriter<byte> _text = new();
    private int _given;

    // The block's bytes before this index have been read, and are kept only to show what a string follows.
    private int _start;
    private int _length;
    private bool _isAtEnd;

    // A string that reached the end of the last block goes on in this one, with so many bytes for each character.
    private int _openWidth;

    /// <summary>Strings that merely lie side by side must not read as a label and its value, or as a table.</summary>
    private static ReadOnlySpan<byte> Separator => "\n<>\n"u8;

    protected override int ReadSome(Span<byte> buffer)
    {
        while (_given == _text.WrittenCount && !_isAtEnd)
        {
            _text.ResetWrittenCount();
            _given = 0;
            ReadBlock();
        }

        var count = Math.Min(buffer.Length, _text.WrittenCount - _given);
        _text.WrittenSpan.Slice(_given, count).CopyTo(buffer);
        _given += count;
        return count;
    }

    /// <summary>
    /// The first index in a range at which a few printable characters follow each other, in either width.
    /// </summary>
    private static int NextString(ReadOnlySpan<byte> bytes, int from, int to)
    {
        const int Step = ByteMasks.Size - (2 * Shortest);
        var spare = default(ByteMasks.Spare);
        for (; from < to; from += Step)
        {
            var masks = new ByteMasks(bytes[from..], spare);
            var narrow = masks.InRange(' ', '~');
            var wide = narrow & (masks.Equal(0) >> 1);
            narrow &= narrow >> 1;
            wide &= wide >> 2;
            var starts = ((narrow & (narrow >> 2)) | (wide & (wide >> 4))) & ByteMasks.First(Step);
            if (starts != 0)
            {
                return Math.Min(to, from + BitOperations.TrailingZeroCount(starts));
            }
        }

        return to;
    }

    private void ReadBlock()
    {
        _length += source.ReadAtLeast(_block.AsSpan(_length), BlockSize - _length, throwOnEndOfStream: false);
        _isAtEnd = _length < BlockSize;
        var bytes = _block.AsSpan(0, _length);

        // Whether a string counts shows within this many bytes of its start.
        var limit = _isAtEnd ? _length : _length - (2 * ShortestAnywhere);
        var index = _openWidth == 0 ? _start : Copy(bytes, _start, _openWidth);
        while (index < limit && (index = NextString(bytes, index, limit)) < limit)
        {
            index = ReadString(bytes, index);
        }

        bytes[(Math.Max(1, index) - 1)..].CopyTo(_block);
        (_start, _length) = (1, _length - index + 1);
    }

    /// <summary>Writes the string at an index if it counts, and gives its end.</summary>
    private int ReadString(ReadOnlySpan<byte> bytes, int start)
    {
        if (bytes[start + 1] == 0)
        {
            return Copy(bytes, start, width: 2);
        }

        var length = bytes.After(start, ShortestAnywhere).IndexOfAnyExcept(Printable);
        var counts = length < 0 || (bytes.At(start - 1) < ' ' && bytes[start + length] < ' ');

        // The last letter may be the first of a string in UTF-16.
        var end = counts ? Copy(bytes, start, width: 1) : start + length;
        return _openWidth == 0 ? end - 1 : end;
    }

    private int Copy(ReadOnlySpan<byte> bytes, int index, int width)
    {
        if (width == 1)
        {
            var length = bytes[index..].IndexOfAnyExcept(Printable) is >= 0 and var found
                ? found
                : bytes.Length - index;
            _text.Write(bytes.Slice(index, length));
            index += length;
        }

        for (; width == 2 && index + 1 < bytes.Length && Printable.Contains(bytes[index]); index += 2)
        {
            // In big-endian order the last character has its NUL before it, and anything after it.
            _text.Write(bytes.Slice(index, 1));
            if (bytes[index + 1] != 0)
            {
                break;
            }
        }

        _openWidth = !_isAtEnd && index + width > bytes.Length ? width : 0;
        var endsFile = _isAtEnd && index + 1 == bytes.Length && Printable.Contains(bytes[index]);
        _text.Write(endsFile ? bytes[index..] : []);
        _text.Write(_openWidth == 0 ? Separator : []);
        return index;
    }
}
