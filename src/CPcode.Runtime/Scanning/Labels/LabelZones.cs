namespace CPcode.Scanning;

/// <summary>
/// Where each rule's labeled patterns are worth trying: around its labels, and in the fields that those name. So a
/// pattern such as nine digits costs nothing in text that never says "SSN".
/// </summary>
internal sealed class LabelZones(Reading reading, RuleSet rules)
{
    // Starting on another zone costs as much as searching so many bytes.
    private const int SmallestGap = 128;

    private readonly PlacedList<Stretch>?[] _zones = new PlacedList<Stretch>?[rules.All.Length];
    private readonly List<int> _rules = [];
    private HitRange _range;
    private int _listStart;
    private int _listEnd;

    /// <summary>The rules that have a zone.</summary>
    public List<int> Rules => _rules;

    private long Origin => reading.Window.Origin;

    /// <summary>A rule's zones, in order, as indexes of the window.</summary>
    public ReadOnlySpan<Stretch> Of(int rule)
    {
        var zones = _zones[rule]!;
        zones.Sort();
        var (all, count) = (zones.Count, 0);
        for (var index = 0; index < all; index++)
        {
            var joins = count > 0 && zones[index].Start <= zones[count - 1].End;
            count += joins ? 0 : 1;
            zones[count - 1] = joins
                ? zones[count - 1] with
                {
                    End = Math.Max(zones[count - 1].End, zones[index].End),
                }
                : zones[index];
        }

        return zones.All[..count];
    }

    /// <summary>Works out the zones within a range.</summary>
    /// <param name="range">The range.</param>
    /// <param name="resolver">Knows the lists that began before the range.</param>
    /// <param name="isEverywhere">
    /// Whether all patterns are tried everywhere, so that each missing label can be explained.
    /// </param>
    public LabelZones In(in HitRange range, LabelResolver resolver, bool isEverywhere)
    {
        Restart(range);
        var (from, to) = (Origin + range.From, Origin + range.To);
        foreach (var stretch in reading.Searched.Overlapping(from, to))
        {
            var (start, end) = (Math.Max(from, stretch.Start), Math.Min(to, stretch.End));
            AddInherited(reading, start, end, new(start, end));
            Add(isEverywhere ? rules.WithLabeledPatterns : null, start, end);
        }

        foreach (var rule in resolver.RulesWithLists)
        {
            if (resolver.ListGoesOnAt(rule, from) && rules.All[rule].Definition.LabeledPatterns.Count > 0)
            {
                Add(rule, from, Origin + EndOfList(range.From));
            }
        }

        foreach (ref var label in reading.Labels.Within(from - ProseReader.ForwardReach, to + ProseReader.BackReach))
        {
            if (label.Label.PatternOwners.Count > 0)
            {
                var end = EndOfList((int)(label.Start - Origin) + ProseReader.ForwardReach);
                Add(label.Label.PatternOwners, label.Start - ProseReader.BackReach, Origin + end);
            }
        }

        foreach (ref readonly var field in reading.Fields.All[..reading.Fields.FirstFrom(to)])
        {
            Add(field.Name.PatternRules, field.Start - 1, field.End);
        }

        return this;
    }

    /// <summary>Gives the whole range to each rule that has a label anywhere in the window.</summary>
    public LabelZones AllOver(in HitRange range)
    {
        Restart(range);
        foreach (ref readonly var label in reading.Labels.All)
        {
            Add(label.Label.PatternOwners, Origin + range.From, Origin + range.To);
        }

        return this;
    }

    private void Restart(in HitRange range)
    {
        foreach (var rule in _rules)
        {
            _zones[rule]!.Clear();
        }

        _rules.Clear();
        (_range, _listStart, _listEnd) = (range, 0, 0);
    }

    /// <summary>
    /// Gives a stretch to the rules whose labels reach it from the name of the whole text, or from a source.
    /// </summary>
    /// <param name="outer">This reading, or one of its sources.</param>
    /// <param name="start">The stretch's start there.</param>
    /// <param name="end">Its end there.</param>
    /// <param name="zone">The stretch in this reading.</param>
    private void AddInherited(Reading outer, long start, long end, Stretch zone)
    {
        Add(outer.Given?.Name.PatternRules, zone.Start, zone.End);
        if (outer.Source is not { } source)
        {
            return;
        }

        (start, end) = (outer.Map!.StartOf(start), outer.Map.EndOf(end));
        foreach (ref var label in source.Labels.Within(start - ProseReader.ForwardReach, start))
        {
            Add(label.Label.PatternOwners, zone.Start, Math.Min(zone.End, zone.Start + ProseReader.ForwardReach));
        }

        var fields = source.Fields;
        for (var index = fields.Around(start); index >= 0; index = fields.Outside(index, start))
        {
            Add(fields.All[index].Name.PatternRules, zone.Start, zone.End);
        }

        foreach (ref readonly var field in fields.All[fields.FirstFrom(start)..fields.FirstFrom(end)])
        {
            Add(field.Name.PatternRules, zone.Start, zone.End);
        }

        AddInherited(source, start, end, zone);
    }

    /// <summary>The end of the numbers that go on at an index. A word before a list labels all of its values.</summary>
    private int EndOfList(int index)
    {
        if (index >= _listStart && index < _listEnd)
        {
            return _listEnd;
        }

        var text = reading.Window.Text;
        var end = index;
        while (end < _range.To)
        {
            var start = text.Skip(end, LabelResolver.LongestListGap, Chars.NotAlphanumeric);
            var wordEnd = text.Skip(start, Names.Longest, Chars.Alphanumeric);
            if (!text[start..wordEnd].HasDigit() && !Vocabulary.ListWords.Has(text[start..wordEnd]))
            {
                break;
            }

            end = wordEnd;
        }

        (_listStart, _listEnd) = (index, end);
        return end;
    }

    private void Add(List<int>? owners, long start, long end)
    {
        for (var index = 0; index < owners?.Count; index++)
        {
            Add(owners[index], start, end);
        }
    }

    private void Add(int rule, long start, long end)
    {
        (start, end) = (Math.Max(_range.From, start - Origin), Math.Min(_range.To, end - Origin));
        if (start >= end)
        {
            return;
        }

        var zones = _zones[rule] ??= new();
        if (zones.Count == 0)
        {
            _rules.Add(rule);
        }
        else if (zones[zones.Count - 1] is var last && start >= last.Start && start <= last.End + SmallestGap)
        {
            zones[zones.Count - 1] = last with { End = Math.Max(last.End, end) };
            return;
        }

        zones.Add(new(start, end));
    }
}
