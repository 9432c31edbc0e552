namespace CPcode.Scanning;

/// <summary>
/// Decides what one reading's text calls a hit: by its field, by prose, and by the list that it goes on.
/// </summary>
/// <remarks>It must be asked in order of position.</remarks>
internal sealed class LabelResolver(Reading reading, RuleSet rules, NameReader names)
{
    /// <summary>The most bytes between two values of a list that one word labels.</summary>
    public const int LongestListGap = 300;

    // Of the items under another label only those that pass their check are seen, and they lie further apart.
    private const int LongestItemGap = FieldReader.Reach - FieldReader.BackReach;

    // For each rule, the end of the last hit that one of its labels reached, and of the last item that was set aside.
    private long[]? _listEnds;
    private long[]? _asideEnds;
    private ProseReader? _prose;

    /// <summary>The rules for which a list may go on.</summary>
    public List<int> RulesWithLists { get; } = [];

    public Reading Reading => reading;

    public NameReader Names => names;

    private TextWindow Window => reading.Window;

    private ProseReader Prose => _prose ??= new(rules);

    public void Restart()
    {
        _prose?.Restart();
        foreach (var rule in RulesWithLists)
        {
            (_listEnds![rule], _asideEnds![rule]) = (0, 0);
        }

        RulesWithLists.Clear();
    }

    public bool ListGoesOnAt(int rule, long position) =>
        _listEnds?[rule] is > 0 and var end && position - end <= LongestListGap;

    public Naming NamingOf(in Hit hit)
    {
        if (hit.Kind != HitKind.Field)
        {
            return reading.Lookup.Find(
                Window.Origin + hit.Start,
                Window.Origin + hit.End,
                rules.All[hit.Rule].UsesLabels ? hit.Rule : -1
            );
        }

        return new(
            reading,
            hit.Detail < 0 ? reading.Given!.Value : reading.Fields.All[hit.Detail],
            IsWhole: true,
            Role.Own
        );
    }

    public Evidence Resolve(in Hit hit, in Naming field)
    {
        var kind = field switch
        {
            { Role: Role.Own, IsWhole: true } => EvidenceKind.Field,
            { Role: Role.Own } => EvidenceKind.Near,
            { Role: Role.Other } => EvidenceKind.Other,
            _ => EvidenceKind.None,
        };
        var evidence = new Evidence(kind, field.Exists ? field.Field.Name.Text : default);
        evidence = kind == EvidenceKind.Field ? evidence : WeighAgainstProse(evidence, field, hit);
        var isItem = evidence.Kind == EvidenceKind.Other && IsItem(field, hit);
        if (evidence.IsOwn || isItem)
        {
            (_listEnds, _asideEnds) = (
                _listEnds ?? new long[rules.All.Length],
                _asideEnds ?? new long[rules.All.Length]
            );
            if (_listEnds[hit.Rule] == 0 && _asideEnds[hit.Rule] == 0)
            {
                RulesWithLists.Add(hit.Rule);
            }

            (isItem ? _asideEnds : _listEnds)[hit.Rule] = Window.Origin + hit.End;
        }

        return evidence;
    }

    /// <summary>Whether a hit is an item of an array or an outline, with no key of its own.</summary>
    private bool IsItem(in Naming field, in Hit hit) =>
        field is { IsWhole: true, Field.Spelling.Syntax: FieldSyntax.Json or FieldSyntax.Setting }
        && Scanning.Names.Before(Window.Text, hit.Start).End == 0;

    private Evidence WeighAgainstProse(Evidence evidence, in Naming field, in Hit hit)
    {
        // A key without quotes may be the last word of a label, and a row may have its label in the cell before.
        var isOther = evidence.Kind == EvidenceKind.Other;
        var isSettled = isOther || (field.IsFirm && evidence.Kind == EvidenceKind.None && !field.Field.Name.IsNeutral);
        var isWholeName = field.Field.Spelling.Syntax is not (FieldSyntax.Setting or FieldSyntax.Code);
        if ((isOther && field.IsFirm && isWholeName) || (isSettled && !Prose.MayHaveLabelBeside(Window, hit)))
        {
            return evidence;
        }

        var prose = Prose.Judge(Window, hit);
        if (isSettled || prose.Kind != EvidenceKind.None)
        {
            return isSettled && prose.Kind != EvidenceKind.Beside ? evidence : prose;
        }

        if (GoesOnWithList(_listEnds, hit, LongestListGap))
        {
            return prose with { Kind = EvidenceKind.Near };
        }

        // The key of a long list is out of sight of its later items.
        if (evidence.Text.IsEmpty && IsItem(field, hit) && GoesOnWithList(_asideEnds, hit, LongestItemGap))
        {
            return prose with { Kind = EvidenceKind.Other };
        }

        return evidence.IsOwn || prose.Text.IsEmpty ? evidence : prose;
    }

    private bool GoesOnWithList(long[]? ends, in Hit hit, int longestGap)
    {
        var gap = Window.Origin + hit.Start - (ends?[hit.Rule] ?? 0);
        return ends?[hit.Rule] > 0
            && gap >= 0
            && gap <= longestGap
            && Gaps.IsListSeparator(Window.Text.Before(hit.Start, (int)gap));
    }
}
