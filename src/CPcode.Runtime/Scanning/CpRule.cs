using CPcode.CompilerServices;
using CPcode.Indexes;
using CPcode.Patterns;
using CPcode.Scanning;

namespace CPcode;

/// <summary>A compiled rule. The generator lists a project's rules in its class <c>CPcodeRules</c>.</summary>
public sealed class CpRule
{
    private KeywordSearcher? _keywords;
    private bool? _labeledHitsDependOnPlace;

    internal CpRule(RuleDefinition definition)
    {
        Definition = definition;
        UsesLabels = definition.Labels.Count > 0 || definition.OtherLabels.Count > 0 || definition.Fields.Count > 0;
    }

    /// <summary>The name in findings.</summary>
    public string Name => Definition.Name;

    /// <summary>A sentence for people, or empty.</summary>
    public string Description => Definition.Description;

    /// <summary>How much its findings matter.</summary>
    public CpSeverity Severity => Definition.Severity;

    /// <summary>The groups that it belongs to, such as <c>secrets</c> or <c>pci</c>.</summary>
    public IReadOnlyList<string> Tags => field ??= [.. Definition.Tags.Select(tag => tag.ToString())];

    internal RuleDefinition Definition { get; }

    internal string Edges => Definition.Edges;

    internal bool UsesLabels { get; }

    /// <summary>
    /// The rules among which those of <c>DLP_USES</c> are looked for, if the scanner was not given them.
    /// </summary>
    internal IReadOnlyList<CpRule> Library { get; set; } = [];

    /// <summary>Whether a rule that it uses finds secrets, which are then among its own findings.</summary>
    internal bool UsesSecrets { get; set; }

    internal bool FindsSecrets => UsesSecrets || Tags.Contains("secrets", StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether it is one of the ready rules, which give way to a user's rule of the same name.</summary>
    internal bool IsReady =>
        Definition.Load.Target?.GetType().Assembly.FullName?.StartsWith("CPcode.Rules,", StringComparison.Ordinal)
        == true;

    /// <summary>
    /// Whether its script is loaded only when it is first needed. Loading hundreds would slow every start, and the
    /// ready rules for secrets open no file and change no global, so the time makes no difference to them.
    /// </summary>
    internal bool LoadsAtFirstHit => Definition.Run is null && IsReady && FindsSecrets;

    /// <summary>Kept here, as the keywords are, so that scanners share them.</summary>
    internal HitPattern[] Patterns =>
        field ??= HitPattern.AllOf(
            Definition.Patterns,
            Definition.CompiledPatterns,
            EdgeKinds.Neighbors(Edges, isLabeled: false)
        );

    internal HitPattern[] LabeledPatterns =>
        field ??= HitPattern.AllOf(
            Definition.LabeledPatterns,
            Definition.CompiledLabeledPatterns,
            EdgeKinds.Neighbors(Edges, isLabeled: true)
        );

    /// <summary>Whether a labeled pattern could hit a value in one place, and not between spaces in another.</summary>
    internal bool LabeledHitsDependOnPlace =>
        _labeledHitsDependOnPlace ??=
            Edges == EdgeKinds.Value || Array.Exists(LabeledPatterns, pattern => pattern.IsAnchored);

    /// <summary>Makes a rule of a function in C#, for values that no pattern describes.</summary>
    /// <param name="name">The name in findings.</param>
    /// <param name="find">Gets text, and gives spans. If it throws, the scan is incomplete.</param>
    /// <param name="severity">How much its findings matter.</param>
    /// <param name="description">A sentence for people.</param>
    /// <param name="tags">The groups that it belongs to.</param>
    /// <exception cref="ArgumentException">The name or a tag is blank.</exception>
    /// <exception cref="ArgumentNullException">An argument other than the tags is null.</exception>
    public static CpRule Create(
        string name,
        CpFinder find,
        CpSeverity severity = CpSeverity.Medium,
        string description = "",
        IEnumerable<string>? tags = null
    )
    {
        ArgumentNullException.ThrowIfNull(find);
        return InCSharp(name, severity, description, tags, find);
    }

    /// <summary>Makes a rule that finds what this one does, and what a function in C# does.</summary>
    /// <param name="find">
    /// Gets text, and gives spans. They need no label, and <c>validate</c> does not judge them.
    /// </param>
    /// <exception cref="ArgumentNullException">The function is null.</exception>
    public CpRule WithFinder(CpFinder find)
    {
        ArgumentNullException.ThrowIfNull(find);
        return new(Definition.WithFinder(find));
    }

    /// <summary>The rule's name.</summary>
    public override string ToString() => Name;

    /// <summary>Makes a rule without a script, whose hits come from a function or from an index.</summary>
    internal static CpRule InCSharp(
        string name,
        CpSeverity severity,
        string description,
        IEnumerable<string>? tags,
        CpFinder? find = null,
        IndexFile? index = null
    )
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(description);
        string[] words = [.. tags ?? []];
        Array.ForEach(words, tag => ArgumentException.ThrowIfNullOrWhiteSpace(tag, nameof(tags)));
        return new(
            new()
            {
                Name = name,
                Description = description,
                Severity = severity,
                Tags = CpList.Wrap([.. words.Select(tag => (CpValue)tag)]),
                Finder = find,
                OpenIndex = index,
                Load = LoadNoScript,
            }
        );
    }

    /// <summary>Adds rules to its <see cref="Library"/>, in place of any of their names.</summary>
    internal void MayUse(IEnumerable<CpRule> others)
    {
        if (Definition.Uses.Count > 0)
        {
            Library = [.. others.Where(rule => !rule.IsReady).Concat(Library).DistinctBy(rule => rule.Name)];
        }
    }

    /// <summary>The searcher of its keywords and its dictionary, or null if it has neither.</summary>
    /// <exception cref="ArgumentException">The dictionary cannot be read, or is empty.</exception>
    internal KeywordSearcher? KeywordsWith(CpGrants grants)
    {
        if (_keywords is not null || Definition is { Dictionary: "", Keywords.Count: 0 })
        {
            return _keywords;
        }

        var searcher = new KeywordSearcher(KeywordDictionary.KeywordsOf(this, grants, out var mayChange));
        return mayChange ? searcher : _keywords = searcher;
    }

    internal static RuleScript LoadNoScript(Execution execution) => new NoScript(execution);

    private sealed class NoScript(Execution execution) : RuleScript(execution);
}
