using System.Text;

namespace CPcode.Scanning;

/// <summary>A scanner's rules, with the tables that are made of them all. Threads share it.</summary>
internal sealed class RuleSet
{
    private readonly LandmarkFilter?[] _labeledFilters;
    private readonly HashSet<string>?[] _allowed;

    public RuleSet(CpRule[] rules, CpScannerOptions options)
    {
        (All, Options) = (rules, options);
        Filter = new([.. rules.SelectMany(rule => rule.Patterns)], options.VectorWidth);
        _labeledFilters = new LandmarkFilter?[rules.Length];
        _allowed = new HashSet<string>?[rules.Length];
        HasLabels = Array.Exists(rules, rule => rule.UsesLabels);
        if (Array.Exists(rules, rule => rule.Definition.LabeledPatterns.Count > 0))
        {
            ActivatingLabels = LabelIndex.OfLabeledPatterns(rules);
        }

        Sizes = new(options.BlockSize, options.MaxHitLength, HasLabels ? FieldFinder.Reach : RuleRunner.ContextLength);
    }

    public CpRule[] All { get; }

    public CpScannerOptions Options { get; }

    public ScanSizes Sizes { get; }

    /// <summary>Finds the landmarks of all patterns that need no label.</summary>
    public LandmarkFilter Filter { get; }

    public bool HasLabels { get; }

    /// <summary>The labels that labeled patterns wait for, if there are any.</summary>
    public LabelIndex? ActivatingLabels { get; }

    /// <summary>All labels. Most scans never need them.</summary>
    public LabelIndex Labels => field ??= LabelIndex.OfAll(All);

    /// <summary>Finds the landmarks of one rule's labeled patterns.</summary>
    public LandmarkFilter LabeledFilterOf(int rule) =>
        _labeledFilters[rule] ??= new(All[rule].LabeledPatterns, Options.VectorWidth);

    /// <summary>Whether the text of a rule's finding is one of the allowed values.</summary>
    public bool IsAllowed(int rule, ReadOnlySpan<byte> text)
    {
        if (Options.AllowedValues.Count == 0)
        {
            return false;
        }

        _allowed[rule] ??=
        [
            .. Options.AllowedValues.Select(value => CanonicalValue.Of(CanonicalValue.Folded(value), All[rule])),
        ];
        return _allowed[rule]!.Contains(CanonicalValue.Of(Encoding.UTF8.GetString(text), All[rule]));
    }
}
