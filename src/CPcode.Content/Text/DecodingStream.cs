using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace CPcode.Content;

/// <summary>Gives text as UTF-8. Only a block that is not valid UTF-8 is read in the text's code page.</summary>
internal sealed class DecodingStream : ForwardStream
{
    public const string UndecodedReason =
        $"The text is not UTF-8, so only its ASCII was read. Name its encoding with {nameof(CpContentOptions.LegacyEncoding)}.";

    private const int BlockSize = 64 << 10;

    private readonly Stream _source;
    private readonly NarrowDigitWatcher? _watcher;
    private readonly Input _input;
    private readonly Encoding? _declared;
    private readonly Encoding? _fallback;
    private byte[] _block = ArrayPool<byte>.Shared.Rent(BlockSize);
    private int _length;
    private int _decoded;
    private ReadOnlyMemory<byte> _ready;
    private bool _isFirstBlock = true;
    private bool _isAtEnd;
    private bool _hasBinary;
    private bool _isUndecoded;
    private UnreadableException? _failure;

    /// <param name="input">The bytes.</param>
    /// <param name="fallback">The code page of text that declares none.</param>
    /// <param name="declared">The charset that the text's owner declares, as a mail does for its body.</param>
    public DecodingStream(Input input, Encoding? fallback, Encoding? declared = null)
    {
        (_source, _input, _fallback, _declared) = (input, input, fallback, declared);
        if (TextBytes.WholeEncoding(input.Head, declared ?? fallback) is { } whole)
        {
            _watcher = whole is UnicodeEncoding or UTF32Encoding ? new(input) : null;
            _source = Encoding.CreateTranscodingStream(_watcher ?? _source, whole, Encoding.UTF8, leaveOpen: true);
        }
    }

    /// <summary>Why what was read so far may hide text, or null.</summary>
    public string? Doubt =>
        this switch
        {
            { _hasBinary: true } => "The file holds binary data of an unknown format.",
            { _isUndecoded: true } => UndecodedReason,
            { _watcher.HasSeenNumber: true } => "The file mixes UTF-16 or UTF-32 with text in another encoding.",
            _ => null,
        };

    /// <summary>Looked for only once it is needed, since most text is UTF-8.</summary>
    private Encoding CodePage => field ??= _declared ?? TextBytes.DeclaredIn(_input.Head) ?? _fallback ?? Encoding.UTF8;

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

    /// <summary>
    /// Whether bytes are valid UTF-8 only by chance: UTF-16 or UTF-32 without a mark, or Japanese in ISO-2022.
    /// </summary>
    private static bool PassesForUtf8(ReadOnlySpan<byte> bytes)
    {
        const int FewestGaps = 4;
        const int MostBytesPerGap = 5;
        var gaps = bytes.Count((byte)0) - CountDoubledNuls(bytes);
        return (gaps >= FewestGaps && gaps * MostBytesPerGap >= bytes.Length) || bytes.IndexOf("\e$B"u8) >= 0;
    }

    private static int CountDoubledNuls(ReadOnlySpan<byte> bytes)
    {
        var count = 0;
        for (; bytes.IndexOf("\0\0"u8) is >= 0 and var index; count++)
        {
            bytes = bytes[(index + 1)..];
        }

        return count;
    }

    /// <summary>
    /// A byte below '0' is a whole character in every code page, and some also end any
    /// number. Without one, the cut at least suits UTF-8.
    /// </summary>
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
        if (!BinaryData.IsIn(bytes))
        {
            _hasBinary |= _isFirstBlock && BinaryData.IsInShortFile(bytes) && !TextBytes.IsEbcdic(CodePage);
            return DecodeText(block);
        }

        // The ASCII in binary data is still worth a search.
        _hasBinary = true;
        foreach (ref var value in bytes)
        {
            value = value is (>= 0x20 and < 0x7F) or (>= 9 and <= 13) ? value : (byte)'|';
        }

        return block;
    }

    private ReadOnlyMemory<byte> DecodeText(Memory<byte> block)
    {
        if (PassesForUtf8(block.Span))
        {
            _isUndecoded = true;
            return block.ToArray().Where(value => value != 0).ToArray();
        }

        if (Utf8.IsValid(block.Span))
        {
            return block;
        }

        // A mainframe ends its lines with NEL.
        var text = TextBytes.Strictly(CodePage, block.Span)?.Replace('\u0085', '\n');
        _isUndecoded |= text is null;
        return text is null ? block : Encoding.UTF8.GetBytes(text);
    }
}
