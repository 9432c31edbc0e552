using System.Text;

namespace CPcode.Scanning;

/// <summary>A hit that no pattern found, at its start in the window.</summary>
internal readonly record struct SpanHit(Hit Hit) : IPlaced
{
    public long Start => Hit.Start;
}

/// <summary>
/// Lists the hits that need no search: the values of <c>DLP_FIELDS</c>, and what indexes and rules in C# find.
/// </summary>
internal sealed class SpanHits(Reading reading, ScanContext context)
{
    private readonly PlacedList<SpanHit> _hits = new();

    /// <summary>Null where no rule has an index.</summary>
    public IndexHits? Indexed { get; } = context.Rules.Indexes.Count > 0 ? new(reading, context) : null;

    private TextWindow Window => reading.Window;

    /// <summary>Those hits that start in a range, in order.</summary>
    public PlacedList<SpanHit> In(in HitRange range)
    {
        _hits.Clear();
        AddGiven(range);
        AddFields(range);
        Indexed?.AddTo(_hits, range);
        foreach (var rule in context.Rules.WithFinders)
        {
            foreach (var stretch in reading.Searched.Overlapping(Window.Origin + range.From, Window.Origin + range.To))
            {
                var from = (int)Math.Max(range.From, stretch.Start - Window.Origin);
                AddFound(rule, range with { From = from, To = (int)Math.Min(range.To, stretch.End - Window.Origin) });
            }
        }

        _hits.Sort();
        return _hits;
    }

    private void AddGiven(in HitRange range)
    {
        if (reading.Given is not { Spelling.Syntax: FieldSyntax.Given } given || Window.Origin + range.From > 0)
        {
            return;
        }

        foreach (var rule in given.Name.FieldRules)
        {
            _hits.Add(new(new(0, range.MayWait ? Hit.Open : Window.Length, rule, HitKind.Field, Detail: -1)));
        }
    }

    private void AddFields(in HitRange range)
    {
        var fields = reading.Fields.All;
        var origin = Window.Origin;
        for (
            var index = reading.Fields.FirstFrom(origin + range.From);
            index < fields.Length && fields[index].Start < origin + range.To;
            index++
        )
        {
            ref readonly var field = ref fields[index];
            var isUnsure = field.IsGuess || (context.Part.HoldsStrings && !IsAssigned(field));
            if (isUnsure || field.Name.FieldRules.Count == 0 || IsInSource(reading, field.Start, field.Name))
            {
                continue;
            }

            foreach (var rule in field.Name.FieldRules)
            {
                _hits.Add(new(new((int)(field.Start - origin), (int)(field.End - origin), rule, HitKind.Field, index)));
            }
        }
    }

    /// <summary>
    /// Whether a source has read this very field to a clear end. It has seen what is escaped, and so knows better.
    /// </summary>
    private static bool IsInSource(Reading decoded, long start, FieldName name)
    {
        if (decoded.Source is not { } source)
        {
            return false;
        }

        // Once its escapes are undone, a quoted value may read as a bare one that starts at the quote, or as several.
        start = decoded.Map!.StartOf(start);
        return IsDelimited(source, start + 1, name)
            || IsDelimited(source, start, name)
            || IsDelimited(source, start - 2, name)
            || IsInSource(source, start, name);
    }

    /// <summary>
    /// Whether a sign or quotes give a field its value. A program's help texts and messages only look as if they did.
    /// </summary>
    private bool IsAssigned(in Field field)
    {
        var text = Window.Text;
        var (start, end) = ((int)(field.Start - Window.Origin), (int)(field.End - Window.Origin));
        return field.Spelling switch
        {
            { Syntax: FieldSyntax.Table or FieldSyntax.Prose } => false,
            { Quote: not '\0' } or { Separator: ';' or '&' } => true,
            { Syntax: FieldSyntax.Setting, Separator: ':' } => text[start..end].IndexOf((byte)' ') < 0,
            { Syntax: FieldSyntax.Setting, Separator: ' ' } => false,
            _ => text.At(text.SkipBack(start, 1, Chars.Blank) - 1) is '=' or '>',
        };
    }

    private static bool IsDelimited(Reading source, long position, FieldName name)
    {
        var fields = source.Fields;
        for (var index = fields.Around(position); index >= 0; index = fields.Outside(index, position))
        {
            ref readonly var field = ref fields.All[index];
            var endsString = source.Window.Text.At((int)(field.End - source.Window.Origin)) == '"';
            var isQuoted = field.Spelling.Quote != '\0' || (endsString && field.Spelling.Has(Quoting.Backslashes));
            var hasClearEnd = !field.IsGuess && (isQuoted || field.Spelling.Has(Quoting.Shell | Quoting.Folding));
            if (hasClearEnd && field.Name.Text.Span.SequenceEqual(name.Text.Span))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Gives a rule in C# a range as text, with what surrounds it, and keeps the spans that start in the range.
    /// </summary>
    private void AddFound(int rule, HitRange range)
    {
        var text = Window.Text;
        var lookbehind = reading.Source is null ? context.Sizes.Lookbehind : RuleRunner.ContextLength;
        var start = Utf8Edges.CharacterAt(text, Math.Max(0, range.From - lookbehind)).Start;
        var reach = reading.Source is null ? range.MaxLength + RuleRunner.ContextLength : RuleRunner.ContextLength;
        text = text[..Math.Min(text.Length, range.To + reach)];
        var spans = context.Host.Runners[rule].Find(text[start..], context.Part);
        var (index, chars) = (start, 0);
        foreach (var span in spans)
        {
            (index, chars) = (Skip(text, index, span.Start - chars), span.Start);
            if (index >= range.From && index < range.To)
            {
                _hits.Add(new(new(index, Skip(text, index, span.Length), rule, HitKind.Span, span.Confidence)));
            }
        }
    }

    /// <summary>The index after so many UTF-16 units.</summary>
    private static int Skip(ReadOnlySpan<byte> text, int index, int units)
    {
        if (Ascii.IsValid(text.After(index, units)))
        {
            return Math.Min(text.Length, index + units);
        }

        while (units > 0 && index < text.Length)
        {
            Rune.DecodeFromUtf8(text[index..], out var character, out var size);
            (index, units) = (index + size, units - character.Utf16SequenceLength);
        }

        return index;
    }
}
