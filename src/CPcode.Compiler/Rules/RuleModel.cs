using CPcode.Compiler.Types;

namespace CPcode.Compiler.Rules;

/// <summary>What a rule's <c>validate</c> or <c>run</c> needs of the scanner, with all that it calls.</summary>
internal sealed record RuleFunctionModel(EquatableArray<string> HostVariables, bool KeepsArguments);

/// <summary>The settings of a scope that is a rule.</summary>
internal sealed record RuleModel(string Name)
{
    public const string ValidateName = "validate";
    public const string RunName = "run";
    public const int ValidateArguments = 3;
    public const string DefaultSeverity = "medium";

    public string Description { get; init; } = "";

    /// <summary>In lower case.</summary>
    public string Severity { get; init; } = DefaultSeverity;

    public int Threshold { get; init; } = 1;

    public bool IsOptIn { get; init; }

    public bool Yields { get; init; }

    public ListConstant Patterns { get; init; } = new([]);

    public ListConstant Keywords { get; init; } = new([]);

    public ListConstant Labels { get; init; } = new([]);

    public ListConstant LabeledPatterns { get; init; } = new([]);

    public ListConstant Fields { get; init; } = new([]);

    public ListConstant OtherLabels { get; init; } = new([]);

    public string Edges { get; init; } = "";

    public ListConstant Tags { get; init; } = new([]);

    public ListConstant Uses { get; init; } = new([]);

    /// <summary>The name of a data file, or nothing.</summary>
    public string Dictionary { get; init; } = "";

    /// <summary>The name of a data file, or nothing.</summary>
    public string Index { get; init; } = "";

    public RuleFunctionModel? Validate { get; init; }

    public RuleFunctionModel? Run { get; init; }
}

/// <summary>The class that lists an assembly's rules.</summary>
/// <param name="FullName">Its namespace and name.</param>
/// <param name="Rules">The script class of each rule.</param>
internal sealed record RuleListModel(string FullName, EquatableArray<(string ScriptClassName, bool IsOptIn)> Rules);
