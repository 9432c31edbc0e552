using CPcode.Compiler.Binding;

namespace CPcode.Compiler.Rules;

/// <summary>The globals that make a scope a rule, and configure it.</summary>
internal static class RuleSettings
{
    public const string Name = "DLP_NAME";
    public const string Description = "DLP_DESCRIPTION";
    public const string Severity = "DLP_SEVERITY";
    public const string Patterns = "DLP_PATTERNS";
    public const string Keywords = "DLP_KEYWORDS";
    public const string Threshold = "DLP_THRESHOLD";
    public const string OptIn = "DLP_OPT_IN";
    public const string Labels = "DLP_LABELS";
    public const string LabeledPatterns = "DLP_LABELED_PATTERNS";
    public const string Fields = "DLP_FIELDS";
    public const string OtherLabels = "DLP_OTHER_LABELS";
    public const string Edges = "DLP_EDGES";
    public const string Tags = "DLP_TAGS";
    public const string Yields = "DLP_YIELDS";
    public const string Uses = "DLP_USES";
    public const string Dictionary = "DLP_DICTIONARY";
    public const string Index = "DLP_INDEX";

    public static readonly EquatableArray<string> All =
    [
        Name,
        Description,
        Severity,
        Patterns,
        Keywords,
        Threshold,
        OptIn,
        Labels,
        LabeledPatterns,
        Fields,
        OtherLabels,
        Edges,
        Tags,
        Yields,
        Uses,
        Dictionary,
        Index,
    ];

    /// <summary>Those that give a rule hits.</summary>
    public static readonly EquatableArray<string> OfHits =
    [
        Patterns,
        Keywords,
        LabeledPatterns,
        Fields,
        Dictionary,
        Index,
    ];

    public static bool IsSetting(string name) => All.Contains(name, StringComparer.OrdinalIgnoreCase);

    public static bool HasHits(BoundScope scope) => OfHits.Any(setting => Find(scope, setting) is not null);

    /// <summary>The functions that the scanner calls. A scope is a rule if it has hits or one of these.</summary>
    public static IEnumerable<BoundFunction> EntryPoints(BoundScope scope) =>
        scope.Functions.Where(function => function.Key.Name == RuleModel.RunName || IsValidate(function, scope));

    /// <summary>How many strs the scanner passes to an entry point.</summary>
    public static int ArgumentCountOf(BoundFunction entry) =>
        entry.Key.Name == RuleModel.RunName ? 0 : RuleModel.ValidateArguments;

    public static bool IsValidate(BoundFunction function, BoundScope scope) =>
        function.Key.Name == RuleModel.ValidateName && HasHits(scope);

    public static GlobalDeclaration? Find(BoundScope scope, string setting) =>
        scope.Globals.FirstOrDefault(global => global.Name.Equals(setting, StringComparison.OrdinalIgnoreCase));
}
