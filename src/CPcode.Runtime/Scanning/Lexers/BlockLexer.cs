namespace CPcode.Scanning;

/// <summary>A lexer that follows a structure of any length, such as a table, one row or token at a time.</summary>
internal abstract class BlockLexer(Lexing source)
{
    // A lexer of its own, so that reading ahead loses nothing that was found for a label.
    protected Lexing Lexing { get; } = new(source.Reading);

    protected ReadOnlySpan<byte> Text => Lexing.Text;

    /// <summary>The position of what it reads next.</summary>
    protected long Position { get; set; }

    /// <summary>Whether it is within its structure.</summary>
    protected abstract bool IsOpen { get; }

    /// <param name="keepsState">Whether the next text goes on with the same structure.</param>
    public void Restart(bool keepsState)
    {
        Position = 0;
        if (IsOpen && !keepsState)
        {
            Close();
        }

        if (!keepsState)
        {
            Forget();
        }
    }

    /// <summary>Reads up to a position. Gives an earlier one if it must wait there for more text.</summary>
    public long ReadTo(long limit)
    {
        var to = (int)(limit - Lexing.Origin);
        while (Position < limit)
        {
            var index = (int)Math.Max(0, Position - Lexing.Origin);
            Lexing.Begin();
            Lexing.MayWait = source.MayWait;
            var next = IsOpen ? Read(index) : Seek(index, to);
            if (Lexing.MustWait)
            {
                return Position;
            }

            Position = Lexing.Origin + next;
        }

        return limit;
    }

    /// <summary>
    /// Reads the row or token at an index, and gives the index after it. It changes nothing if it must wait.
    /// </summary>
    protected abstract int Read(int index);

    /// <summary>Passes over text in which it is not open, and gives the index at which to go on.</summary>
    protected virtual int Seek(int index, int to) => to;

    /// <summary>Leaves the structure, and lets go of its names.</summary>
    protected abstract void Close();

    /// <summary>Forgets what it keeps from one structure to the next.</summary>
    protected virtual void Forget() { }

    /// <summary>A name that stays valid until it is released.</summary>
    protected FieldName Hold(ReadOnlySpan<byte> name) => Lexing.Reading.Fields.Names.Rent(name);

    protected void Release(FieldName? name) => name?.UsedUntil = Lexing.Reading.Window.End;
}
