namespace CPcode.Scanning;

/// <summary>Follows the keys of YAML, and of any outline, whose values stand on the lines below them.</summary>
internal sealed class IndentTracker : IFieldTracker
{
    private const int Deepest = 64;
    private const int LongestLine = 200;
    private const int MostWords = 4;

    private readonly NameList _keys = new();
    private readonly int[] _indents = new int[Deepest];
    private long _position;
    private bool _isAtLineStart;

    public void Restart()
    {
        _keys.Clear();
        (_position, _isAtLineStart) = (0, true);
    }

    public void Advance(ReadOnlySpan<byte> text, long origin, int to)
    {
        var index = (int)(_position - origin);
        while (index <= to)
        {
            if (_isAtLineStart)
            {
                ReadLine(text.After(index, LongestLine));
                _isAtLineStart = false;
            }

            var length = text[index..to].IndexOf((byte)'\n');
            if (length < 0)
            {
                index = to;
                break;
            }

            index += length + 1;
            _isAtLineStart = true;
        }

        _position = origin + index;
    }

    public void Describe(ReadOnlySpan<byte> text, long origin, int start, int end, FieldList fields)
    {
        var startsValue = text.At(Marks.StartBefore(text, start) - 1) is '\n' or ':';
        var trust = startsValue && Bytes.IsLineEnd(text.At(Marks.EndAfter(text, end))) ? Trust.Likely : Trust.Around;
        var level = _keys.Count - 1;
        while (level >= 0 && fields.Add(_keys[level], trust))
        {
            level--;
        }
    }

    public void ReportHeld(ActiveRules active) => active.AddLabelsIn(_keys);

    private void ReadLine(ReadOnlySpan<byte> head)
    {
        var spaces = head.Skip(0, LongestLine, Chars.Blank);
        if (Bytes.IsLineEnd(head.At(spaces)))
        {
            return;
        }

        // An item may stand as far left as its list's key.
        var isItem = head[spaces] is (byte)'-' or (byte)'*' && head.At(spaces + 1) == ' ';
        while (_keys.Count > 0 && _indents[_keys.Count - 1] >= spaces + (isItem ? 1 : 0))
        {
            _keys.Truncate(_keys.Count - 1);
        }

        var indent = spaces + (isItem ? 2 : 0);
        var colon = head[indent..].IndexOfAny((byte)':', (byte)'\n');
        if (colon <= 0 || head[indent + colon] != ':' || _keys.Count == Deepest)
        {
            return;
        }

        var key = head.Slice(indent, colon);
        var rest = head.Skip(indent + colon + 1, 8, " |>-+"u8);
        if (head.At(rest) is '\r' or '\n' && key.Count((byte)' ') < MostWords)
        {
            _indents[_keys.Count] = indent;
            _keys.Add(Marks.Trim(key));
        }
    }
}
