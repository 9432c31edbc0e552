using System.Text;

namespace CPcode.Content;

/// <summary>A file's first bytes, decoded once for all the formats that are written as text.</summary>
internal readonly ref struct TextHead
{
    private readonly bool _isWide;

    /// <param name="bytes">The bytes.</param>
    /// <param name="room">Takes the text, which is no longer than they are.</param>
    public TextHead(ReadOnlySpan<byte> bytes, Span<char> room)
    {
        var wide = TextBytes.MarkedEncoding(bytes);
        ReadOnlySpan<char> text = room[..(wide ?? Encoding.UTF8).GetChars(bytes, room)];
        _isWide = wide is not null;
        Bytes = bytes;
        Text = text.TrimStart('\uFEFF').TrimStart();
    }

    public ReadOnlySpan<byte> Bytes { get; }

    /// <summary>Without a byte-order mark or leading space.</summary>
    public ReadOnlySpan<char> Text { get; }

    public bool IsBinary => !_isWide && BinaryData.IsIn(Bytes);
}
