using System.Buffers;

namespace CPcode.Scanning;

/// <summary>
/// Joins parts into texts, with a line feed between the parts of one, until together they pass a limit.
/// </summary>
internal sealed class TextCollector(int sizeLimit)
{
    private readonly List<ArrayBufferWriter<byte>> _texts = [];
    private long _size;

    public bool IsTooLarge => _size > sizeLimit;

    public void BeginPart(bool startsText)
    {
        if (!startsText && _texts.Count > 0)
        {
            Append("\n"u8);
        }
        else if (!IsTooLarge)
        {
            _texts.Add(new());
        }
    }

    public void Append(ReadOnlySpan<byte> block)
    {
        _size += block.Length;
        if (IsTooLarge)
        {
            _texts.Clear();
        }
        else
        {
            _texts[^1].Write(block);
        }
    }

    /// <summary>The texts as rules see them. There are none beyond the limit.</summary>
    public CpValue[] Fold() => [.. _texts.Select(text => (CpValue)Folding.Fold(text.WrittenSpan))];

    public void Clear()
    {
        _size = 0;
        _texts.Clear();
    }
}
