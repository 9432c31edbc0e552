namespace CPcode.Scanning;

/// <summary>Undoes one level of a reading's escapes, into a reading of its own.</summary>
/// <remarks>
/// From the first escape on, all text is copied, which costs next to nothing. But only the lines that had an escape
/// are searched again. So of <c>a\n?q=4111%201111\nb</c> on three lines, only <c>?q=4111 1111</c> is.
/// </remarks>
internal sealed class EscapeDecoder(Reading source, ScanContext context, Ledger ledger)
{
    // How far a long line is searched on either side of an escape. An escaped line break shows that the line holds a
    // whole document, whose first line may be long.
    private const int ShortReach = RuleRunner.ContextLength;
    private const int LongReach = FieldReader.Reach / 2;

    // A number may be wrapped, with the escape on its second line.
    private const int WrappedReach = 32;

    // Text that decodes to almost nothing holds its source back, and so in memory.
    private const int LongestLag = 4 << 20;

    private ReadingScanner? _decoded;
    private bool _isDecoding;

    // In the source: how far it has been read, and where its hits start.
    private long _position;
    private long _firstStart;

    /// <summary>The position in the source before which the decoded hits have been judged.</summary>
    public long Settled => _isDecoding ? Map.StartOf(_decoded!.Settled) : long.MaxValue;

    private SourceMap Map => _decoded!.Reading.Map!;

    public void Restart(long firstStart) => (_position, _firstStart, _isDecoding) = (firstStart, firstStart, false);

    /// <summary>
    /// Decodes the text that has come, and has the hits judged that start before a position of the source.
    /// </summary>
    public void Decode(long judged, bool isLast)
    {
        var window = source.Window;
        var to = isLast ? window.Length : window.Length - Escapes.Reach;
        while (_position < window.Origin + to)
        {
            var text = window.Text;
            var index = source.Find((int)(_position - window.Origin), to, Escapes.IndexOf);
            if (!_isDecoding && !(index < to && TryBegin(index)))
            {
                _position = window.Origin + to;
                break;
            }

            _decoded!.Write(text[(int)(_position - window.Origin)..index]);
            _position = window.Origin + index;
            if (index < to)
            {
                Write(text, index);
            }
        }

        _firstStart = judged;
        if (_isDecoding && isLast)
        {
            _decoded!.Finish();
        }
        else if (_isDecoding)
        {
            Advance(judged);
        }
    }

    private void Advance(long judged)
    {
        _decoded!.Advance(Map.PositionOf(judged));
        var waiting = _decoded.Reading.Window.End - _decoded.Judged;
        if (judged - Map.StartOf(_decoded.Judged) - waiting > LongestLag)
        {
            context.AddProblem(
                Problem.OfLimit(
                    "The text holds megabytes of escapes that stand for almost nothing, and so was decoded in pieces."
                )
            );
            _decoded.Finish();
            _isDecoding = false;
        }
    }

    private bool TryBegin(int escape)
    {
        if (!context.AllowsDepth(source.Depth + 1))
        {
            return false;
        }

        var origin = source.Window.Origin;
        var firstStart = Math.Max(_firstStart, origin + escape - LongReach - WrappedReach);
        _position = Math.Max(origin, firstStart - context.Sizes.Lookbehind);
        _decoded ??= new(context, source.Unescaped(context), ledger);
        _decoded.Begin(firstStart: firstStart - _position);
        Map.Restart(_position);
        return _isDecoding = true;
    }

    private void Write(ReadOnlySpan<byte> text, int index)
    {
        var escape = Escapes.At(text, index);
        var decoded = _decoded!.Reading;
        var position = decoded.Window.End;
        var length = escape.Write(decoded.Window.GetSpace(Escape.LongestCharacter).Span);
        decoded.Window.Commit(length);
        Map.Add(position, length, _position, escape.Length);
        _position += escape.Length;

        var reach = escape.Character is '\n' or '\r' ? LongReach : ShortReach;
        var searched = decoded.Searched.Count > 0 ? decoded.Searched[decoded.Searched.Count - 1] : default;
        var before = text.Before(index, (int)Math.Clamp(position - searched.End, 0, reach));
        var after = text.After(index + escape.Length, reach);
        var wrap = text[index] == '\\' ? 0 : WrappedReach;
        var lineStart = position - (before.Length - before.LastLineStart());
        var lineEnd = position + length + (after.IndexOfLineEnd() is >= 0 and var rest ? rest : after.Length);
        decoded.Searched.Join(Math.Max(0, lineStart - wrap), lineEnd + 1);
    }
}
