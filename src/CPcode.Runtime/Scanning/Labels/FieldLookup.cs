namespace CPcode.Scanning;

/// <summary>The field that a hit lies in. The default stands for none.</summary>
/// <param name="Reading">The reading that has the field, which may be a source of the hit's own.</param>
/// <param name="Field">The field.</param>
/// <param name="IsWhole">Whether the hit is the field's whole value.</param>
/// <param name="Role">What the field's name means to the hit's rule.</param>
internal readonly record struct Naming(Reading? Reading, Field Field, bool IsWhole, Role Role)
{
    public bool Exists => Reading is not null;

    /// <summary>
    /// Whether the name is surely that of the hit, so that the words around it are those of other fields.
    /// </summary>
    /// <remarks>A word before a colon is not, since it may be a speaker's name in a chat.</remarks>
    public bool IsFirm =>
        IsWhole && !Field.IsGuess && !Field.Spelling.Has(Quoting.Folding) && Field.Spelling.Syntax != FieldSyntax.Prose;
}

/// <summary>
/// Finds the field that a hit lies in: among those that labels led to, or else by the key before the hit.
/// </summary>
internal sealed class FieldLookup(Reading reading, NameReader names)
{
    private readonly Lexing _lexing = new(reading);
    private readonly FieldName _key = new(names);

    private ReadOnlySpan<byte> Text => reading.Window.Text;

    private long Origin => reading.Window.Origin;

    /// <summary>The field that says most about a range, to one rule.</summary>
    public Naming Find(long start, long end, int rule)
    {
        // A decoded quote or separator within another cell could move the hit to
        // another column, so the source comes first.
        var outer = reading.Source?.Lookup.Find(reading.Map!.StartOf(start), reading.Map.EndOf(end), rule) ?? default;
        if (outer.IsFirm || outer is { IsWhole: true, Role: Role.Own })
        {
            return outer;
        }

        var inner = FindHere(start, Math.Min(end, reading.Window.End), rule);
        var saysNothing = inner.Role == Role.None && (!inner.IsFirm || outer.Role == Role.Other);
        return outer.Exists && saysNothing ? outer : inner;
    }

    /// <summary>Whether a range surely lies in the value of one of a rule's <c>DLP_FIELDS</c>.</summary>
    public bool IsInFieldOf(int rule, long start, long end)
    {
        var fields = reading.Fields;
        for (var index = fields.Around(start); index >= 0; index = fields.Outside(index, start))
        {
            if (Holds(fields.All[index]))
            {
                return true;
            }
        }

        return (reading.Given is { } given && Holds(given))
            || reading.Source?.Lookup.IsInFieldOf(rule, reading.Map!.StartOf(start), reading.Map.EndOf(end)) == true;

        // Anyone can write "my password is" into a comment, and a setting without quotes runs on to its line's end.
        bool Holds(in Field field) =>
            end <= field.End
            && !field.IsGuess
            && field.Name.FieldRules.Contains(rule)
            && field.Spelling.Syntax switch
            {
                FieldSyntax.Given or FieldSyntax.Json or FieldSyntax.Markup or FieldSyntax.Table => true,
                FieldSyntax.Setting => field.Spelling.Quote != '\0' || IsInFirstWord(field, start),
                _ => false,
            };
    }

    private static int Rank(in Naming naming) =>
        naming switch
        {
            { Exists: false } => 0,
            { IsWhole: true, Role: Role.Own } => 6,
            { IsWhole: true, Role: Role.Other } => 5,
            { IsFirm: true } when !naming.Field.Name.IsNeutral => 4,
            { Role: Role.Own } => 3,
            { IsWhole: true } => 2,
            _ => 1,
        };

    private static void Offer(ref Naming best, in Naming other) => best = Rank(other) > Rank(best) ? other : best;

    private bool IsInFirstWord(in Field field, long position) =>
        field.Start >= Origin && !Text[(int)(field.Start - Origin)..(int)(position - Origin)].ContainsAny(" \t\n"u8);

    private Naming FindHere(long start, long end, int rule)
    {
        var best = default(Naming);
        var fields = reading.Fields;
        for (var index = fields.Around(start); index >= 0; index = fields.Outside(index, start))
        {
            // What a sentence calls a number is for the prose reader to weigh.
            if (fields.All[index].Spelling.Syntax != FieldSyntax.Prose)
            {
                Offer(ref best, NamingOf(fields.All[index], start, end, rule));
            }
        }

        if (!best.IsFirm && start >= Origin && KeyOf((int)(start - Origin), (int)(end - Origin)) is { } key)
        {
            Offer(ref best, NamingOf(key, start, end, rule));
        }

        if (reading.Given is { } given)
        {
            var last = Text.SkipBack(Text.Length, 4, Chars.Space);
            Offer(ref best, NamingOf(given with { End = Origin + last }, start, end, rule));
        }

        return best;
    }

    private Naming NamingOf(in Field field, long start, long end, int rule)
    {
        var text = Text;
        var startsValue = Origin + Marks.StartBefore(text, (int)Math.Max(0, start - Origin)) <= field.Start;
        var last = (int)(end - Origin);

        // In name=4111 and more, the value runs to the end of the line only in case it is a password.
        var endsWord =
            field.Spelling is { Syntax: FieldSyntax.Setting, Quote: '\0', Separator: not ':' } && text.At(last) == ' ';
        var isWhole = startsValue && (endsWord || Origin + Marks.EndAfter(text, last) >= field.End);
        var role = rule < 0 ? Role.None : field.Name.RoleFor(rule);

        // A name that is only a guess sets a hit aside only if it is nothing but a label.
        var isWeak =
            role == Role.Other && (!isWhole || (field.IsGuess && names.Survey(field.Name.Text.Span).OtherWords > 0));
        return new(reading, field, isWhole, isWeak ? Role.None : role);
    }

    /// <summary>Reads the field of the key before a value, or names the value after what holds it.</summary>
    private Field? KeyOf(int start, int end)
    {
        var text = Text;
        var key = Names.Before(text, start);
        _lexing.Begin();
        if (key.End > key.Start && LineLexer.TryAssigned(_lexing, key))
        {
            foreach (ref var value in _lexing.Found)
            {
                if (value.Opens == Block.None && value.Start <= start && start < value.End)
                {
                    return FieldOf(value);
                }
            }
        }

        var holder = FieldSurroundings.HolderOf(text, start, end, out var syntax);
        _key.Set(holder, names.NextId());
        var isGuess = syntax == FieldSyntax.Setting || holder.IsEmpty;
        return syntax == FieldSyntax.Prose
            ? null
            : new(Origin + start, Origin + end, _key, new(syntax)) { IsGuess = isGuess };
    }

    private Field FieldOf(in Value value)
    {
        var text = Text;
        var name = value.Name.In(text);
        var isNeutral = Vocabulary.IsNeutral(name);
        name = isNeutral ? Pairs.NameOf(text, value.Start) : name;
        name = isNeutral && name.IsEmpty ? FieldSurroundings.ParentOf(text, value.Name.Before, value.Spelling) : name;
        _key.Set(name.IsEmpty ? value.Name.In(text) : name, names.NextId());
        return new(Origin + value.Start, Origin + value.End, _key, value.Spelling) { IsGuess = isNeutral };
    }
}
