using CPcode.Analyzers.Lints;
using CPcode.Compiler.Diagnostics;
using static CPcode.Compiler.Diagnostics.Severity;

namespace CPcode.Analyzers;

/// <summary>Every lint, and the checks that find them. No ID is also one of the compiler's.</summary>
internal static class LintKinds
{
    public static readonly DiagnosticKind ReadBeforeAssignment = new("CPC4101", Warning, "Local is read before any assignment");
    public static readonly DiagnosticKind UnusedLocal = new("CPC4102", Warning, "Local is never read");
    public static readonly DiagnosticKind CounterStartsNull = new("CPC4103", Warning, "Counter starts as NULL");
    public static readonly DiagnosticKind UnreachableCode = new("CPC4104", Warning, "Unreachable code");
    public static readonly DiagnosticKind ConstantCondition = new("CPC4105", Warning, "Constant condition");
    public static readonly DiagnosticKind DiscardedResult = new("CPC4106", Warning, "Result is discarded");
    public static readonly DiagnosticKind IndexAsTruth = new("CPC4107", Warning, "Position used as a truth value");
    public static readonly DiagnosticKind ArgumentNeverPassed = new("CPC4108", Warning, "No caller passes this argument");
    public static readonly DiagnosticKind RunsOutOfTicks = new("CPC4109", Warning, "Loop runs out of ticks");
    public static readonly DiagnosticKind UnusedConfiguredName = new("CPC4110", Warning, "Configured name is never read");
    public static readonly DiagnosticKind EmptyMatch = new("CPC4111", Warning, "Rule pattern matches the empty string");
    public static readonly DiagnosticKind NotPortable = new("CPC4112", Warning, "May fail on a Check Point gateway");
    public static readonly DiagnosticKind MissingDataFile = new("CPC4113", Warning, "File is not compiled in");
    public static readonly DiagnosticKind NeverEqual = new("CPC4114", Warning, "Values of different types are compared");
    public static readonly DiagnosticKind SwappedRegex = new("CPC4115", Warning, "Regular expression and text are swapped");
    public static readonly DiagnosticKind MisspelledEntryPoint = new("CPC4116", Warning, "Misspelled 'validate' or 'run'");
    public static readonly DiagnosticKind NeverTrue = new("CPC4117", Warning, "Rule never matches");
    public static readonly DiagnosticKind GlobalForLocal = new("CPC4118", Warning, "Global is assigned in place of a local");
    public static readonly DiagnosticKind ArgumentOfWrongType = new("CPC4119", Warning, "Argument has a type that its function cannot use");
    public static readonly DiagnosticKind OctalEscape = new("CPC4120", Warning, "Escape is not octal");
    public static readonly DiagnosticKind EntryAsComment = new("CPC4121", Warning, "Entry of a list is read as a comment");
    public static readonly DiagnosticKind EntryAsNumber = new("CPC4122", Warning, "Entry of a setting is read as another number");

    public static readonly DiagnosticKind PolymorphicVariable = new("CPC4201", Suggestion, "Variable has several types");
    public static readonly DiagnosticKind HostsWithNetworks = new("CPC4202", Suggestion, "Variable mixes hosts and networks");
    public static readonly DiagnosticKind CollectionAsKey = new("CPC4203", Suggestion, "List or array as a key");
    public static readonly DiagnosticKind NestedArray = new("CPC4204", Suggestion, "Array inside an array");
    public static readonly DiagnosticKind Recursion = new("CPC4205", Suggestion, "Recursion");
    public static readonly DiagnosticKind PolymorphicArgument = new("CPC4206", Suggestion, "Argument has several types");

    public static IEnumerable<DiagnosticKind> All =>
        typeof(LintKinds).GetFields().Select(declared => (DiagnosticKind)declared.GetValue(null));

    /// <summary>What runs on each function and initializer.</summary>
    public static IEnumerable<Action<LintedBody>> BodyChecks { get; } =
    [
        LocalLints.Check,
        FlowLints.Check,
        LoopLints.Check,
        CallLints.Check,
        ComparisonLints.Check,
        ArrayAdvice.Check,
    ];

    /// <summary>What runs once on each script.</summary>
    public static IEnumerable<Action<LintedScope>> ScopeChecks { get; } =
    [
        VariableAdvice.Check,
        SettingLints.Check,
        RuleLints.Check,
        EscapeLints.Check,
        EntryLints.Check,
    ];
}
