namespace CPcode.Content;

/// <summary>
/// Stops XML at a tag with huge runs of names or spaces, for which <see cref="System.Xml.XmlReader"/> takes quadratic
/// time. Values may have any length.
/// </summary>
internal sealed class TagWatcher(Stream xml) : ForwardStream
{
    private const int LongestTag = 64 << 10;
    private const int BlockSize = 8 << 10;

    private bool _isInTag;
    private byte _quote;
    private int _length;

    protected override int ReadSome(Span<byte> buffer)
    {
        var count = xml.Read(buffer[..Math.Min(buffer.Length, BlockSize)]);
        var rest = buffer[..count];

        // No tag holds a '<', so only the last one of a block can go on in the next.
        var start = rest.LastIndexOf((byte)'<');
        if (start >= 0)
        {
            (_isInTag, _quote, _length) = (true, 0, 0);
            rest = rest[(start + 1)..];
        }

        for (var i = 0; i < rest.Length && _isInTag; i++)
        {
            Follow(rest[i]);
        }

        return _length <= LongestTag
            ? count
            : throw new UnreadableException(
                Problem.OfLimit($"The XML has a tag of more than {LongestTag} bytes, besides its values.")
            );
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            xml.Dispose();
        }

        base.Dispose(disposing);
    }

    private void Follow(byte value)
    {
        if (_quote != 0)
        {
            _quote = value == _quote ? (byte)0 : _quote;
            return;
        }

        var isCommentOrData = _length == 0 && value == '!';
        _length++;
        _isInTag = value != '>' && !isCommentOrData;
        _quote = value is (byte)'"' or (byte)'\'' ? value : (byte)0;
    }
}
