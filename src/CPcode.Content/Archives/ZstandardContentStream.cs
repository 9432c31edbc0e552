using System.Buffers.Binary;
using SharpCompress.Compressors.ZStandard;
using SharpCompress.Compressors.ZStandard.Unsafe;

namespace CPcode.Content.Archives;

/// <summary>
/// Unpacks Zstandard frame by frame, since the library passes over skippable frames, whatever they hold.
/// </summary>
internal sealed class ZstandardContentStream(Stream packed, ReadContext context)
    : JoinedContentStream("Zstandard", packed, context)
{
    private const int LongestHeader = 18;
    private const int SkippableHeaderSize = 8;
    private const int SingleSegmentFlag = 0x20;
    private const int ChecksumFlag = 4;
    private const int DictionaryIdMask = 3;
    private const int SizeShift = 6;
    private const int LargestWindowLog = 30;

    private readonly Decompressor _decompressor = new();

    protected override Stream? OpenPiece()
    {
        var header = Packed.Peek(LongestHeader);
        if (header is [>= 0x50 and <= 0x5F, 0x2A, 0x4D, 0x18, ..])
        {
            return OpenSkippable(BinaryPrimitives.ReadUInt32LittleEndian(header[4..]));
        }

        if (header is not [0x28, 0xB5, 0x2F, 0xFD, var flags, .. var fields])
        {
            return null;
        }

        var isSingleSegment = (flags & SingleSegmentFlag) != 0;
        var windowLength = isSingleSegment ? 0 : 1;
        var dictionaryIdLength = (1 << (flags & DictionaryIdMask)) / 2;
        var beforeSize = windowLength + dictionaryIdLength;
        var sizeCode = flags >> SizeShift;
        var sizeLength = sizeCode == 0 && !isSingleSegment ? 0 : 1 << sizeCode;
        var window = isSingleSegment ? Number(fields.Slice(beforeSize, sizeLength)) : Window(fields[0]);
        Unpacking.RequireDictionary(window, Context.Options);
        _decompressor.SetParameter(ZSTD_dParameter.ZSTD_d_windowLogMax, LargestWindowLog);
        var headerSize = header.Length - fields.Length + beforeSize + sizeLength;
        return new DecompressionStream(new Frame(Packed, headerSize, (flags & ChecksumFlag) != 0), _decompressor);
    }

    protected override void Dispose(bool disposing)
    {
        base.Dispose(disposing);
        if (disposing)
        {
            _decompressor.Dispose();
        }
    }

    private static long Window(byte descriptor) => (8L + (descriptor & 7)) << (7 + (descriptor >> 3));

    private static long Number(ReadOnlySpan<byte> bytes)
    {
        Span<byte> wide = stackalloc byte[sizeof(long)];
        bytes.CopyTo(wide);
        return long.CreateSaturating(BinaryPrimitives.ReadUInt64LittleEndian(wide));
    }

    /// <summary>The parallel packer puts a length before each frame. Anything longer could be text.</summary>
    private Stream OpenSkippable(long length)
    {
        if (length > sizeof(uint))
        {
            throw new UnreadableException("The Zstandard data has a skippable frame, which is not read.");
        }

        Packed.Skip(SkippableHeaderSize + length);
        return Null;
    }

    /// <summary>The bytes of one frame, whose end is found by the lengths of its blocks.</summary>
    private sealed class Frame(PeekStream packed, int headerSize, bool hasChecksum) : ForwardStream
    {
        private const int BlockHeaderSize = 3;
        private const int RepeatedByte = 1;

        private long _left = headerSize;
        private bool _isLast;

        protected override int ReadSome(Span<byte> buffer)
        {
            if (_left == 0 && !_isLast)
            {
                var block = Number(packed.Peek(BlockHeaderSize));
                var (kind, size) = ((block >> 1) & 3, block >> 3);
                _isLast = (block & 1) != 0;
                _left = BlockHeaderSize + (kind == RepeatedByte ? 1 : size);
                _left += _isLast && hasChecksum ? sizeof(uint) : 0;
            }

            var count = packed.Read(buffer[..(int)Math.Min(buffer.Length, _left)]);
            _left -= count;
            return count;
        }
    }
}
