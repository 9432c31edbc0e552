using System.Text;
using CPcode.CompilerServices;
using CPcode.Indexes;

namespace CPcode.Scanning;

/// <summary>A scanner's rules, with the tables that are made of them all. Threads share it.</summary>
internal sealed class RuleSet
{
    public const int SetAsideConfidence = 10;

    private readonly LandmarkFilter?[] _labeledFilters;
    private readonly HashSet<string>?[] _allowed;
    private readonly Lazy<bool> _findsHitsInAnyLine;
    private readonly InitializedScopes? _inherited;
    private volatile InitializedScopes? _initialized;

    /// <param name="rules">The rules.</param>
    /// <param name="options">The scanner's options.</param>
    /// <param name="parent">
    /// A set that has some of these rules, and the same script options. Its scopes and indexes are taken over.
    /// </param>
    public RuleSet(CpRule[] rules, CpScannerOptions options, RuleSet? parent = null)
    {
        _inherited = parent?.Initialized;
        Uses = Array.Exists(rules, rule => rule.Definition.Uses.Count > 0) ? new(rules) : null;
        rules = [.. Uses?.Rules ?? rules, .. NamedFields.RulesOf(options)];
        Keywords = Array.ConvertAll(rules, rule => rule.KeywordsWith(options.ScriptOptions.Grants));
        Indexes = RuleIndexes.Open(rules, options, parent);
        (All, Options) = (rules, options);
        AllowedFieldsRule = options.AllowedFields.Count > 0 ? rules.Length - 1 : -1;
        Filter = new([.. rules.SelectMany(rule => rule.Patterns)], options.VectorWidth);
        _labeledFilters = new LandmarkFilter?[rules.Length];
        _allowed = new HashSet<string>?[rules.Length];
        _findsHitsInAnyLine = new(() =>
            WithFinders.Count + Indexes.Count == 0
            && !All.Where(rule => !rule.IsReady).SelectMany(rule => rule.Patterns).Any(pattern => pattern.IsAnchored)
        );
        HasLabels = Array.Exists(rules, rule => rule.UsesLabels);
        OwnLabels = LabelIndex.OfOwn(rules);
        ReportsSetAside = options is { ReportSetAside: true, MinConfidence: <= SetAsideConfidence };
        for (var rule = 0; rule < rules.Length; rule++)
        {
            WithLabeledPatterns.AddRange(rules[rule].Definition.LabeledPatterns.Count > 0 ? [rule] : []);
            WithFinders.AddRange(rules[rule].Definition.Finder is null ? [] : [rule]);
        }

        var lookbehind = HasLabels || Uses is not null ? FieldReader.Reach : 3 * RuleRunner.ContextLength;
        Sizes = new(
            options.BlockSize,
            options.MaxHitLength,
            Indexes.Count > 0 ? RecordMatcher.Surroundings : lookbehind,
            options.MaxValueLength
        );
    }

    /// <summary>What a new session starts from, in place of running the initializers.</summary>
    public InitializedScopes? Initialized => _initialized ?? _inherited;

    public CpRule[] All { get; }

    public CpScannerOptions Options { get; }

    /// <summary>Null where no rule uses another.</summary>
    public RuleUses? Uses { get; }

    /// <summary>The searcher of each rule that has keywords.</summary>
    public KeywordSearcher?[] Keywords { get; }

    /// <summary>The index of the rule that only marks the allowed fields, or -1.</summary>
    public int AllowedFieldsRule { get; }

    public ScanSizes Sizes { get; }

    /// <summary>Finds the landmarks of all patterns that need no label.</summary>
    public LandmarkFilter Filter { get; }

    public bool HasLabels { get; }

    /// <summary>Whether the hits that a label sets aside become findings all the same.</summary>
    public bool ReportsSetAside { get; }

    public List<int> WithLabeledPatterns { get; } = [];

    /// <summary>The rules that are written in C#.</summary>
    public List<int> WithFinders { get; } = [];

    /// <summary>The rules that have an index, each with it.</summary>
    public List<RuleIndex> Indexes { get; }

    /// <summary>
    /// Whether a line has the same hits wherever it stands. A rule in C# or an anchored pattern sees the text's ends.
    /// </summary>
    /// <remarks>The anchors of the ready rules only stand in for a line break.</remarks>
    public bool FindsHitsInAnyLine => _findsHitsInAnyLine.Value;

    /// <summary>The labels that all text is searched for.</summary>
    public LabelIndex OwnLabels { get; }

    /// <summary>All labels. Most scans never need them.</summary>
    public LabelIndex Labels => field ??= LabelIndex.OfAll(All);

    public void KeepInitialized(Execution execution) => _initialized ??= execution.CopyScopes();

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
