namespace CPcode.Scanning;

/// <summary>
/// What a quick scan has seen of a short text, whose pieces could stand in any order and under any of its labels.
/// </summary>
/// <remarks>
/// It reads no field and judges no hit. Each label's patterns are tried in the whole text, so if there is no hit, no
/// arrangement has a finding: <c>Card 7 was sent</c> is clean, and <c>Card 7 was sent to 601100099013</c> needs a real
/// scan.
/// </remarks>
internal sealed class Screening(RuleSet rules)
{
    private bool _hasDecodedText;
    private bool _mayHaveFinding;

    /// <summary>Whether the scan that runs is such a one.</summary>
    public bool IsOn { get; private set; }

    public bool HasLabels { get; private set; }

    /// <summary>A label's patterns are not tried in the other readings, so both together need a real scan.</summary>
    public bool MayHaveFinding => _mayHaveFinding || (HasLabels && _hasDecodedText);

    public void Restart(bool isOn) => (IsOn, HasLabels, _hasDecodedText, _mayHaveFinding) = (isOn, false, false, false);

    public void NoteHit() => _mayHaveFinding = true;

    public void NoteLabelsOf(Reading reading)
    {
        _hasDecodedText |= reading.Depth > 0;
        foreach (ref readonly var place in reading.Labels.All)
        {
            HasLabels = true;
            _mayHaveFinding |= place.Label is { FieldOwners.Count: > 0 } or { Call: not null };
            foreach (var rule in place.Label.PatternOwners)
            {
                _mayHaveFinding |= rules.All[rule].LabeledHitsDependOnPlace;
            }
        }
    }
}
