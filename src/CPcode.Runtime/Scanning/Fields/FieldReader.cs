namespace CPcode.Scanning;

/// <summary>
/// The stage that reads fields. Most are read from their label's own line, so text without labels costs next to
/// nothing. A lexer that needs state, as for a table or a list, runs only from a label to the end of that structure.
/// </summary>
/// <remarks>
/// A value may go on beyond the window. The reader then stops before it, and the window grows until its end is in view.
/// </remarks>
internal sealed class FieldReader
{
    /// <summary>How far a lexer may look from its position, other than to find a value's end.</summary>
    public const int Reach = 4096;

    /// <summary>How far before its label a value may stand, as in <c>{"value": "...", "name": "pin"}</c>.</summary>
    public const int BackReach = Pairs.LongestRecord;

    // Each label in a value could start another that is as long, which would take quadratic time.
    private const int MostNestedValues = 4;

    // The first lexers look for their own structures. The others wait until a label starts one.
    private const int Seekers = 3;

    private readonly Reading _reading;
    private readonly Lexing _lexing;
    private readonly TableLexer _tables;
    private readonly JsonLexer _json;
    private readonly JsonTableLexer _jsonTables;
    private readonly IndentLexer _indents;
    private readonly ElementLexer _elements;
    private readonly BlockLexer[] _blocks;
    private readonly long[] _valueEnds = new long[MostNestedValues];

    // The labels before this position have been read, and the name that the last of them was a word of ends here.
    private long _position;
    private long _nameEnd;
    private bool _hasNested;

    public FieldReader(Reading reading, NameReader names)
    {
        (_reading, _lexing) = (reading, new(reading));
        (_tables, _json, _jsonTables) = (new(_lexing, names), new(_lexing), new(_lexing));
        (_indents, _elements) = (new(_lexing), new(_lexing));
        _blocks =
        [
            _tables,
            new SqlLexer(_lexing, names),
            new HtmlTableLexer(_lexing, names),
            _json,
            _jsonTables,
            _indents,
            _elements,
        ];
    }

    /// <summary>Whether the last call stopped before something that goes on beyond the window.</summary>
    public bool IsWaiting { get; private set; }

    /// <summary>Whether the text ends within, or just before, the value of a field that a rule takes whole.</summary>
    public bool EndsInSecret { get; private set; }

    private ReadOnlySpan<BlockLexer> Blocks => new(_blocks, 0, _hasNested ? _blocks.Length : Seekers);

    /// <param name="keepsHeadings">Whether the next text goes on with the same table, as a page does.</param>
    public void Restart(bool keepsHeadings)
    {
        (_position, _nameEnd) = (0, 0);
        _valueEnds.AsSpan().Clear();
        foreach (var lexer in Blocks)
        {
            lexer.Restart(keepsState: keepsHeadings && lexer == _tables);
        }

        _hasNested = false;
        _reading.Fields.Clear();
    }

    /// <summary>Reads the fields up to a position, and gives the position before which all are known.</summary>
    /// <param name="limit">Where to stop.</param>
    /// <param name="mayWait">Whether more text may come, so that a value which reaches the end is not whole.</param>
    public long Read(long limit, bool mayWait)
    {
        var window = _reading.Window;
        (_lexing.MayWait, EndsInSecret) = (mayWait, false);
        _position = ReadLabels(limit);
        var reached = _position;
        foreach (var lexer in Blocks)
        {
            reached = Math.Min(reached, lexer.ReadTo(_position));
        }

        _reading.Fields.Complete();
        IsWaiting = reached < limit;
        return reached >= window.End ? window.End : reached - BackReach;
    }

    private long ReadLabels(long limit)
    {
        foreach (ref var label in _reading.Labels.Within(_position, limit))
        {
            var isInKnownName = label.End <= _nameEnd && label.Label.Call is null;
            if (!isInKnownName && !TryRead(label))
            {
                return label.Start;
            }
        }

        return Math.Max(_position, limit);
    }

    /// <summary>Reads the fields that a label names. Gives false where that must wait for more text.</summary>
    private bool TryRead(in LabelPlace label)
    {
        var text = _lexing.Text;
        var origin = _lexing.Origin;
        var (start, end) = ((int)(label.Start - origin), (int)(label.End - origin));
        var slot = FreeSlot(label.Start);
        if (slot < 0)
        {
            return true;
        }

        _lexing.Begin();
        if (label.Label.Call is { } call)
        {
            call.Read(_lexing, start, end);
        }

        if (label.Label.NamesValues)
        {
            var name = Names.Around(text, start, end);
            LineLexer.Read(_lexing, name);
            end = name.End;
        }

        if (_lexing.MustWait || (_hasNested && !_lexing.Found.IsEmpty && !TryCatchUp(label.Start)))
        {
            return false;
        }

        _nameEnd = origin + end;
        EndsInSecret |= _lexing.HasMetEnd && label.Label.FieldOwners.Count > 0;
        foreach (ref var value in _lexing.Found)
        {
            Add(value, slot);
        }

        return true;
    }

    private int FreeSlot(long position)
    {
        for (var slot = 0; slot < _valueEnds.Length; slot++)
        {
            if (_valueEnds[slot] <= position)
            {
                return slot;
            }
        }

        return -1;
    }

    /// <summary>
    /// Brings the lexers that a label can start up to it, since they may still be within an earlier block.
    /// </summary>
    private bool TryCatchUp(long position) =>
        _json.ReadTo(position) >= position
        && _jsonTables.ReadTo(position) >= position
        && _indents.ReadTo(position) >= position
        && _elements.ReadTo(position) >= position;

    private void Add(in Value value, int slot)
    {
        var name = value.KnownName ?? _lexing.Text[value.Name.Start..value.Name.End];
        _hasNested |= value.Opens != Block.None;
        switch (value.Opens)
        {
            case Block.Brackets:
                _json.Begin(value.Start, name);
                break;
            case Block.JsonHeadings:
                _jsonTables.Begin(value.Start);
                break;
            case Block.Indented:
                _indents.Begin(value.Start, value.Name.Before, name);
                break;
            case Block.Children:
                _elements.Begin(value.Start, name);
                break;
            default:
                var end = _lexing.Origin + value.End;
                _valueEnds[slot] = Math.Max(_valueEnds[slot], end);
                _lexing.AddField(value, _reading.Fields.Names.Rent(name, usedUntil: end));
                break;
        }
    }
}
