namespace CPcode.Scanning;

/// <summary>The kinds of value that hold other values, and so need a lexer with state.</summary>
internal enum Block : byte
{
    None,
    Brackets,
    JsonHeadings,
    Indented,
    Children,
}

/// <summary>
/// What a lexer found for a name: the span of a value, or the start of a block. All are indexes of the window.
/// </summary>
internal readonly record struct Value(int Start, int End, Name Name, Spelling Spelling)
{
    public Block Opens { get; init; }

    /// <summary>The name, where the text has none, as for the argument of <c>mysql -p</c>.</summary>
    public byte[]? KnownName { get; init; }

    /// <inheritdoc cref="Field.IsGuess"/>
    public bool IsGuess { get; init; }
}

/// <summary>The text that the lexers read, and what they found for the current name.</summary>
/// <remarks>
/// A lexer works as if the window held the whole text. Where it looks for an end and finds only the window's, it says
/// so with <see cref="MeetEnd"/>, and is asked again once there is more.
/// </remarks>
internal sealed class Lexing(Reading reading)
{
    private const int Foresight = 128;

    private Value[] _found = new Value[4];
    private int _count;

    public Reading Reading => reading;

    public ReadOnlySpan<byte> Text => reading.Window.Text;

    public long Origin => reading.Window.Origin;

    /// <summary>Whether more text may come.</summary>
    public bool MayWait { get; set; }

    public bool HasMetEnd { get; private set; }

    public bool MustWait => HasMetEnd && MayWait;

    /// <summary>A row to use for a moment.</summary>
    public Row Row => field ??= new();

    public Span<Value> Found => _found.AsSpan(0, _count);

    public void Begin() => (_count, HasMetEnd) = (0, false);

    /// <summary>Notes that the text ran out, and gives its length.</summary>
    public int MeetEnd()
    {
        HasMetEnd = true;
        return Text.Length;
    }

    /// <summary>Adds a value, unless it is empty. Always gives true, so that a lexer can end with it.</summary>
    public bool Add(in Value value)
    {
        if (_count == _found.Length)
        {
            Array.Resize(ref _found, 2 * _count);
        }

        // What follows a value may change it, as a second quote does in "it""s".
        HasMetEnd |= MayWait && value.End > Text.Length - Foresight;
        _found[_count] = value;
        _count += value.End > value.Start || value.Opens != Block.None ? 1 : 0;
        return true;
    }

    public bool Open(Block block, int start, in Name name) => Add(new(start, start, name, default) { Opens = block });

    public void AddField(in Value value, FieldName name) =>
        reading.Fields.Add(
            new(Origin + value.Start, Origin + value.End, name, value.Spelling) { IsGuess = value.IsGuess }
        );

    /// <summary>The index of the end of the line that an index lies in.</summary>
    public int EndOfLine(int index) =>
        Text[index..].IndexOfLineEnd() is >= 0 and var length ? index + length : MeetEnd();

    /// <summary>Whether the byte at an index was an escape in the text that this one is decoded from.</summary>
    public bool WasEscaped(int index) => reading.Map?.IsChanged(Origin + index) == true;

    /// <summary>Whether one of the rules' own labels starts in a range.</summary>
    public bool HasLabel(int start, int end) => NextLabel(start, end) < end;

    /// <summary>The start of the first of the rules' own labels in a range, or else the range's end.</summary>
    public int NextLabel(int start, int end)
    {
        var next = reading.Labels.FirstFrom(Origin + start);
        return next < reading.Labels.Count ? (int)Math.Min(end, reading.Labels[next].Start - Origin) : end;
    }
}
