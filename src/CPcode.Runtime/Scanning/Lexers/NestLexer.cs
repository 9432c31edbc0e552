namespace CPcode.Scanning;

/// <summary>
/// Follows the levels within a labeled value. A level without a name, or with one that says nothing, takes the name of
/// the level around it. So in <c>"ssn": {"type": "text", "value": [1, 2]}</c>
/// only the two numbers are named <c>ssn</c>.
/// </summary>
internal abstract class NestLexer(Lexing source, int deepest) : BlockLexer(source)
{
    private Level[]? _levels;

    protected int Depth { get; private set; }

    protected override bool IsOpen => Depth > 0;

    /// <summary>The innermost level.</summary>
    protected ref Level Top => ref _levels![Depth - 1];

    /// <summary>Enters a level, or gives up if that is too deep.</summary>
    /// <param name="name">Its name, or nothing.</param>
    /// <param name="hasLabel">Whether the name has a label.</param>
    /// <param name="mark">What the lexer knows the level by.</param>
    protected void Push(ReadOnlySpan<byte> name, bool hasLabel, int mark)
    {
        if (Depth == deepest)
        {
            Close();
            return;
        }

        var inherits = Depth > 0 && !hasLabel && Vocabulary.IsNeutral(name);
        var own = hasLabel ? Hold(name) : null;
        _levels ??= new Level[deepest];
        _levels[Depth] = new(inherits ? Top.Name : own, OwnsName: hasLabel, mark);
        Depth++;
    }

    protected void Pop()
    {
        Release(Top.OwnsName ? Top.Name : null);
        Depth--;
    }

    /// <summary>Gives the innermost level's name, if it has one, to the values that were just found.</summary>
    protected void NameFound()
    {
        foreach (ref var value in Lexing.Found)
        {
            if (Top.Name is { } name && value.Opens == Block.None && !Lexing.MustWait)
            {
                Lexing.AddField(value, name);
            }
        }
    }

    protected override void Close()
    {
        while (Depth > 0)
        {
            Pop();
        }
    }

    /// <param name="Name">The name of its values, or null where that has no label.</param>
    /// <param name="OwnsName">Whether that is its own, and not that of a level around it.</param>
    /// <param name="Mark">Its bracket or its indentation.</param>
    protected readonly record struct Level(FieldName? Name, bool OwnsName, int Mark);
}
