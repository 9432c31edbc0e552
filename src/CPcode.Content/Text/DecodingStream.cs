using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace CPcode.Content;

/// <summary>Gives text of any encoding as UTF-8. Each block is judged anew, since the first non-ASCII byte may come at any point.</summary>
internal sealed class DecodingStream : ForwardStream
{
    private const int BlockSize = 64 << 10;

    private readonly Stream _source;
    private readonly NarrowDigitWatcher? _watcher;
    private readonly LegacyDecoder _legacy;
    private readonly Encoding? _declared;
    private byte[] _block = ArrayPool<byte>.Shared.Rent(BlockSize);
    private int _length;
    private int _decoded;
    private ReadOnlyMemory<byte> _ready;
    private bool _isFirstBlock = true;
    private bool _isAtEnd;
    private bool _hasBinary;
    private UnreadableException? _failure;

    public DecodingStream(Input input, Encoding? declared)
    {
        (_source, _legacy, _declared) = (input, new(declared), declared);
        if (WideText.EncodingOf(input.Head) is { } wide)
        {
            _watcher = new(input);
            _source = Transcode(_watcher, wide);
        }
        else if (SevenBitText.EncodingOf(input.Head, declared) is { } sevenBit)
        {
            _source = Transcode(input, sevenBit);
        }
    }

    /// <summary>Why what was read so far may hide text, or null.</summary>
    public string? Doubt
    {
        get
        {
            if (_hasBinary)
            {
                return "The file holds binary data of an unknown format.";
            }

            return _watcher is { HasSeenNumber: true }
                ? "The file mixes UTF-16 or UTF-32 with text in another encoding."
                : null;
        }
    }

    protected override int ReadSome(Span<byte> buffer)
    {
        if (_ready.IsEmpty)
        {
            Fill();
            _decoded = _isAtEnd ? _length : LastBoundary(_block.AsSpan(0, _length));
            _ready = Decode(_block.AsMemory(0, _decoded));
            _isFirstBlock = false;
        }

        var count = Math.Min(buffer.Length, _ready.Length);
        _ready.Span[..count].CopyTo(buffer);
        _ready = _ready[count..];
        return count == 0 && _failure is not null ? throw _failure : count;
    }

    protected override void Dispose(bool disposing)
    {
        if (_block.Length > 0)
        {
            ArrayPool<byte>.Shared.Return(_block);
            _block = [];
        }

        base.Dispose(disposing);
    }

    private static Stream Transcode(Stream source, Encoding encoding) =>
        Encoding.CreateTranscodingStream(source, encoding, Encoding.UTF8, leaveOpen: true);

    /// <summary>A byte below '0' is a whole character in every code page, and some also end any number. Without one, the cut at least suits UTF-8.</summary>
    private static int LastBoundary(ReadOnlySpan<byte> block)
    {
        var lineEnd = block.LastIndexOf((byte)'\n');
        if (lineEnd >= BlockSize / 2)
        {
            return lineEnd + 1;
        }

        var valueEnd = block.LastIndexOfAny((byte)'"', (byte)',');
        if (valueEnd >= BlockSize / 2)
        {
            return valueEnd + 1;
        }

        var lastWhole = block.LastIndexOfAnyInRange((byte)0, (byte)('0' - 1));
        if (lastWhole >= 0)
        {
            return lastWhole + 1;
        }

        var lastLead = block.LastIndexOfAnyExceptInRange((byte)0x80, (byte)0xBF);
        return lastLead > 0 ? lastLead : block.Length;
    }

    private void Fill()
    {
        _block.AsSpan(_decoded.._length).CopyTo(_block);
        _length -= _decoded;
        try
        {
            while (!_isAtEnd && _length < _block.Length)
            {
                var count = _source.Read(_block.AsSpan(_length));
                (_length, _isAtEnd) = (_length + count, count == 0);
            }
        }
        catch (UnreadableException failure)
        {
            // What came before the failure is still scanned.
            (_failure, _isAtEnd) = (failure, true);
        }
    }

    private ReadOnlyMemory<byte> Decode(Memory<byte> block)
    {
        var bytes = block.Span;
        if (Ebcdic.Decode(bytes, _declared) is { } ebcdic)
        {
            // Records may have packed numbers between their texts.
            var utf8 = Encoding.UTF8.GetBytes(ebcdic);
            _hasBinary |= BinaryData.IsIn(utf8);
            return utf8;
        }

        if (!BinaryData.IsIn(bytes))
        {
            _hasBinary |= _isFirstBlock && BinaryData.IsInShortFile(bytes);
            return Utf8.IsValid(bytes) ? block : Encoding.UTF8.GetBytes(_legacy.Decode(bytes));
        }

        // The ASCII in binary data is still worth a search.
        _hasBinary = true;
        foreach (ref var value in bytes)
        {
            value = value is (>= 0x20 and < 0x7F) or (>= 9 and <= 13) ? value : (byte)'|';
        }

        return block;
    }
}
