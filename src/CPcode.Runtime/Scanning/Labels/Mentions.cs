namespace CPcode.Scanning;

/// <summary>A label in a text, with what it means to one rule.</summary>
internal readonly record struct Mention(int Start, int End, Role Role);

/// <summary>
/// Walks through the labels of a text that mean something to one rule. Of those
/// that overlap, the first and longest counts.
/// </summary>
internal ref struct Mentions(ReadOnlySpan<byte> text, ReadOnlySpan<LabelMatches.Match> matches, int rule)
{
    private readonly ReadOnlySpan<byte> _text = text;
    private readonly ReadOnlySpan<LabelMatches.Match> _matches = matches;
    private int _next;

    public Mention Current { get; private set; }

    /// <summary>Whether a gap makes alternatives of the labels around it, as in <c>SSN/ITIN</c>.</summary>
    public static bool Joins(ReadOnlySpan<byte> gap)
    {
        var mark = gap.Trim(" _-"u8);
        return mark is [(byte)'/'] || Vocabulary.Conjunctions.Has(mark);
    }

    public readonly Mentions GetEnumerator() => this;

    public bool MoveNext()
    {
        while (_next < _matches.Length)
        {
            var mention = BestAtNextStart();
            if (mention.Role != Role.None && mention.Start >= Current.End && !OnlyLinks(mention))
            {
                Current = mention;
                return true;
            }
        }

        return false;
    }

    private Mention BestAtNextStart()
    {
        var best = default(Mention);
        for (var start = _matches[_next].Start; _next < _matches.Length && _matches[_next].Start == start; _next++)
        {
            var role = _matches[_next].Label.RoleFor(rule);
            var end = _matches[_next].End;

            // Another rule's longer label does not take a rule's own from it.
            var isBetter = role >= best.Role || (role == Role.Other && end > best.End);
            if (isBetter && role != Role.None)
            {
                best = new(start, end, role);
            }
        }

        return best;
    }

    /// <summary>
    /// Whether a label only goes on with the rule's own, as the second word of "card id" or "Medicare card" does.
    /// </summary>
    private readonly bool OnlyLinks(Mention mention) =>
        Current.Role == Role.Own
        && mention.Role != Role.Own
        && _text[Current.End..mention.Start].Trim(" _-."u8).IsEmpty
        && Vocabulary.Links.Has(_text[mention.Start..mention.End]);
}
