using System.Text;
using System.Text.Unicode;
using CPcode.Scanning;

namespace CPcode.Content;

/// <summary>A text file in memory, which knows the offset, line and column of each of its chars.</summary>
internal sealed class SourceText
{
    private const int Step = 1024;

    private readonly ReadOnlyMemory<byte> _utf8;
    private readonly int _markLength;
    private readonly List<(int Index, SourcePosition Position)> _steps = [(0, new(OffsetUnit.Bytes))];

    public SourceText(ReadOnlyMemory<byte> utf8)
    {
        _markLength = utf8.Span.StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;
        _utf8 = utf8[_markLength..];
        Text = Encoding.UTF8.GetString(_utf8.Span);
    }

    /// <summary>The text, without a byte-order mark.</summary>
    public string Text { get; }

    /// <summary>Gives the findings of a text that was drawn from this one their places here.</summary>
    /// <param name="trace">Works out the way back. Only a finding calls for that, and most files have none.</param>
    public Func<Range, FilePlace> Places(Func<Func<Range, Range>> trace)
    {
        Func<Range, Range>? back = null;
        return stretch =>
        {
            back ??= trace();
            var own = back(stretch);
            var (start, end) = (PositionOf(own.Start.Value), PositionOf(own.End.Value));
            return new(_markLength + start.Offset, Math.Max(1, end.Offset - start.Offset), start.Line, start.Column);
        };
    }

    private SourcePosition PositionOf(int index)
    {
        while (_steps.Count <= index / Step)
        {
            _steps.Add(Advance(_steps[^1], _steps.Count * Step));
        }

        return Advance(_steps[index / Step], index).Position;
    }

    /// <summary>Moves on to an index, or to just before it if that parts a surrogate pair.</summary>
    private (int Index, SourcePosition Position) Advance((int Index, SourcePosition Position) from, int index)
    {
        var rest = _utf8.Span[(int)from.Position.Offset..];
        Utf8.ToUtf16(rest, stackalloc char[index - from.Index], out var bytes, out var chars);
        from.Position.Pass(rest[..bytes]);
        return (from.Index + chars, from.Position);
    }
}
