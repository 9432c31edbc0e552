using System.Buffers;

namespace CPcode.Scanning;

/// <summary>Follows the objects and arrays of JSON, and of the literals in code and logs that look like it.</summary>
internal sealed class JsonTracker : IFieldTracker
{
    private const int Deepest = 128;
    private const int LongestIndent = 256;

    private static readonly SearchValues<byte> Structure = SearchValues.Create("\"'{}[],"u8);

    // For each open container: its key, and for an array the index of the current item, or -1 for an object.
    private readonly NameList _keys = new();
    private readonly int[] _items = new int[Deepest];
    private readonly NameList _stringKey = new();
    private readonly JsonRows _rows = new();
    private long _position;
    private int _levelsTooDeep;
    private byte _quote;
    private long _stringStart;

    // A line that opens and closes the outermost container is a record, and passes on nothing.
    private long _recordEnd;

    private int Depth => _keys.Count;

    private bool IsInArray => Depth > 0 && _items[Depth - 1] >= 0;

    public void Restart()
    {
        _position = 0;
        Leave();
    }

    public void Advance(ReadOnlySpan<byte> text, long origin, int to)
    {
        var index = (int)(_position - origin);
        while (index < to)
        {
            if (_recordEnd <= origin + to)
            {
                index = Math.Max(index, (int)(_recordEnd - origin));
                Leave();
            }
            else if (_quote != 0)
            {
                index = PassString(text, origin, index, to);
            }
            else
            {
                index = Depth == 0 ? PassOutside(text, origin, index, to) : PassToken(text, origin, index, to);
            }
        }

        _position = origin + index;
        if (_quote != 0 && _stringKey.Count == 0)
        {
            _stringKey.Add(IsInArray ? [] : Keys.Before(text, (int)(_stringStart - origin), out _));
        }
    }

    public void Describe(ReadOnlySpan<byte> text, long origin, int start, int end, FieldList fields)
    {
        var startsValue = _quote != 0 ? origin + start == _stringStart : PreviousMark(text, start) is '[' or ',' or ':';
        var next = text.At(end + Marks.FloatSuffixLength(text, end));
        var endsValue = _quote != 0 ? next == _quote : next is ',' or ']' or '}' || Bytes.IsSpace(next);
        var trust = startsValue && endsValue ? Trust.Certain : Trust.Around;
        var isInValue = trust == Trust.Certain || _quote != 0;
        if (Depth == 0 || _levelsTooDeep > 0 || !isInValue)
        {
            return;
        }

        var asksParent = trust == Trust.Certain || fields.Add(_stringKey[0], trust);
        var isInRow = IsInArray && Depth > 1 && _items[Depth - 2] >= 0;
        if (asksParent && isInRow)
        {
            asksParent = fields.Add(_rows.HeadingOf(_items[Depth - 1]), trust);
        }

        for (var level = Depth - 1; asksParent && level >= 0; level--)
        {
            // A key that an object's value only inherits, as "number" does from "order", is no proof.
            var isOwnKey = level == Depth - 1 && IsInArray;
            asksParent = fields.Add(_keys[level], isOwnKey || trust == Trust.Around ? trust : Trust.Likely);
        }
    }

    public void ReportHeld(ActiveRules active)
    {
        active.AddLabelsIn(_keys);
        active.AddLabelsIn(_stringKey);
        _rows.ReportHeld(active);
    }

    private static char PreviousMark(ReadOnlySpan<byte> text, int index) =>
        text.At(text.SkipBack(index, LongestIndent, Chars.Space) - 1);

    /// <summary>Whether a quote is followed by more JSON, as it is where the escapes of JSON within JSON have been undone.</summary>
    private static bool IsBeforeJson(ReadOnlySpan<byte> text, int quote)
    {
        var inner = text.Skip(quote + 1, 8, "{["u8);
        var opening = text.Skip(inner, LongestIndent, Chars.Space);
        return inner > quote + 1 && text.At(opening) == '"' && text.At(opening + 1) is not (',' or ':' or '}' or ']');
    }

    private void Leave()
    {
        _keys.Clear();
        _stringKey.Clear();
        _rows.Clear();
        (_levelsTooDeep, _quote, _recordEnd) = (0, 0, long.MaxValue);
    }

    private int PassOutside(ReadOnlySpan<byte> text, long origin, int index, int to)
    {
        var skipped = text[index..to].IndexOfAny((byte)'{', (byte)'[');
        if (skipped < 0)
        {
            return to;
        }

        index += skipped;
        var first = text.At(text.Skip(index + 1, LongestIndent, Chars.Space));
        var isList = text[index] == '[' && char.IsAsciiDigit(first) && PreviousMark(text, index) is '=' or ':';
        if (first is not ('"' or '\'' or '{' or '[') && !isList)
        {
            return index + 1;
        }

        var line = text.After(index, FieldFinder.Reach);
        var length = line.IndexOfLineEnd();
        var isRecord = text[index] == '{' && length > 0 && line[length - 1] == '}';
        if (isRecord && index + length <= to)
        {
            return index + length;
        }

        _recordEnd = isRecord ? origin + index + length : long.MaxValue;
        Open(text, index);
        return index + 1;
    }

    private int PassToken(ReadOnlySpan<byte> text, long origin, int index, int to)
    {
        var skipped = text[index..to].IndexOfAny(Structure);
        if (skipped < 0)
        {
            return to;
        }

        index += skipped;
        switch ((char)text[index])
        {
            case '{' or '[':
                Open(text, index);
                break;
            case '}' or ']':
                Close();
                break;
            case ',' when IsInArray && _levelsTooDeep == 0 && _items[Depth - 1] < int.MaxValue:
                _items[Depth - 1]++;
                break;
            case '"' or '\'' when PreviousMark(text, index) is '{' or '[' or ',' or ':' && !IsBeforeJson(text, index):
                (_quote, _stringStart) = (text[index], origin + index + 1);
                break;
        }

        return index + 1;
    }

    private int PassString(ReadOnlySpan<byte> text, long origin, int index, int to)
    {
        var skipped = text[index..to].IndexOfAny(_quote, (byte)'\\', (byte)'\n');
        if (skipped < 0)
        {
            return to;
        }

        index += skipped;
        if (text[index] == '\\')
        {
            return Math.Min(text.Length, index + 2);
        }

        if (text[index] == '\n')
        {
            Leave();
            return index + 1;
        }

        var length = origin + index - _stringStart;
        _rows.AddString(Depth, length <= FieldFinder.Reach ? text.Before(index, (int)length) : []);
        _stringKey.Clear();
        _quote = 0;
        return index + 1;
    }

    private void Open(ReadOnlySpan<byte> text, int index)
    {
        if (Depth == Deepest)
        {
            _levelsTooDeep = Math.Min(_levelsTooDeep + 1, int.MaxValue - 1);
            return;
        }

        var isFirstRow = IsInArray && _items[Depth - 1] == 0;
        var key = IsInArray ? [] : Keys.Before(text, index, out _);
        _items[Depth] = text[index] == '[' ? 0 : -1;
        _keys.Add(key);
        if (IsInArray)
        {
            _rows.OpenArray(Depth, key, isFirstRow);
        }
    }

    private void Close()
    {
        if (_levelsTooDeep > 0)
        {
            _levelsTooDeep--;
            return;
        }

        _rows.Close(Depth, _items[Depth - 1] + 1);
        _keys.Truncate(Depth - 1);
        if (Depth == 0)
        {
            Leave();
        }
    }
}
