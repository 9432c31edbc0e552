using System.ComponentModel;

namespace CPcode.CompilerServices;

/// <summary>What the compiler knows of a rule. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class RuleDefinition
{
    /// <summary><c>DLP_NAME</c>.</summary>
    public required string Name { get; init; }

    /// <summary>The path of its script within the project, where its examples stand.</summary>
    public string Script { get; init; } = "";

    /// <summary><c>DLP_DESCRIPTION</c>.</summary>
    public string Description { get; init; } = "";

    /// <summary><c>DLP_SEVERITY</c>.</summary>
    public CpSeverity Severity { get; init; } = CpSeverity.Medium;

    /// <summary><c>DLP_THRESHOLD</c>, at least 1.</summary>
    public int Threshold { get; init; } = 1;

    /// <summary><c>DLP_PATTERNS</c>, as strs that are valid regular expressions.</summary>
    public CpList Patterns { get; init; } = CpList.Empty;

    /// <summary>The automata and landmarks of <see cref="Patterns"/>, in base64.</summary>
    /// <remarks>Without them, the runtime makes its own.</remarks>
    public string CompiledPatterns { get; init; } = "";

    /// <summary><c>DLP_KEYWORDS</c>, as strs that are not blank.</summary>
    public CpList Keywords { get; init; } = CpList.Empty;

    /// <summary><c>DLP_LABELED_PATTERNS</c>, as strs that are valid regular expressions.</summary>
    public CpList LabeledPatterns { get; init; } = CpList.Empty;

    /// <summary>For <see cref="LabeledPatterns"/>, what <see cref="CompiledPatterns"/> is for the others.</summary>
    public string CompiledLabeledPatterns { get; init; } = "";

    /// <summary><c>DLP_FIELDS</c>, as strs.</summary>
    public CpList Fields { get; init; } = CpList.Empty;

    /// <summary><c>DLP_LABELS</c>, as strs.</summary>
    public CpList Labels { get; init; } = CpList.Empty;

    /// <summary><c>DLP_OTHER_LABELS</c>, as strs.</summary>
    public CpList OtherLabels { get; init; } = CpList.Empty;

    /// <summary><c>DLP_EDGES</c>, or empty.</summary>
    public string Edges { get; init; } = "";

    /// <summary><c>DLP_TAGS</c>, as strs.</summary>
    public CpList Tags { get; init; } = CpList.Empty;

    /// <summary><c>DLP_YIELDS</c>.</summary>
    public bool Yields { get; init; }

    /// <summary><c>DLP_USES</c>, as strs.</summary>
    public CpList Uses { get; init; } = CpList.Empty;

    /// <summary><c>DLP_DICTIONARY</c>, or empty.</summary>
    public string Dictionary { get; init; } = "";

    /// <summary><c>DLP_INDEX</c>, or empty.</summary>
    public string Index { get; init; } = "";

    /// <summary>The files that are compiled in with the script, if a setting names a file.</summary>
    public DataFiles? Data { get; init; }

    /// <summary>The rule's <c>validate</c>, if it has one.</summary>
    public RuleFunction? Validate { get; init; }

    /// <summary>The rule's <c>run</c>, if it has one.</summary>
    public RuleFunction? Run { get; init; }

    /// <summary>Gives a context's instance of the rule's scope, initialized.</summary>
    public required Func<Execution, RuleScript> Load { get; init; }

    /// <summary>The function of a rule that is written in C#.</summary>
    internal CpFinder? Finder { get; set; }

    /// <summary>The index of a rule that C# has made of one.</summary>
    internal Indexes.IndexFile? OpenIndex { get; init; }

    /// <summary>Whether it looks for hits, and is not decided by <c>run</c> alone.</summary>
    internal bool HasHits =>
        Patterns.Count + LabeledPatterns.Count + Keywords.Count + Fields.Count + Dictionary.Length + Index.Length > 0
        || Finder is not null
        || OpenIndex is not null;

    /// <summary>A copy that also calls a function in C#.</summary>
    internal RuleDefinition WithFinder(CpFinder find)
    {
        var copy = (RuleDefinition)MemberwiseClone();
        copy.Finder += find;
        return copy;
    }

    /// <summary>Asks for a rebuild. Code from before there were formats comes in here.</summary>
    [Obsolete("Use CodeFormat.Rules.", error: true)]
    public CpRule ToRule() => throw CodeFormat.TooOld(Load);
}
