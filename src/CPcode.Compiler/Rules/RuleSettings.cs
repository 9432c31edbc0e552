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

    public static readonly EquatableArray<string> All =
    [
        Name,
        Description,
        Severity,
        Patterns,
        Keywords,
        Threshold,
        OptIn,
    ];

    public static bool IsSetting(string name) => All.Contains(name, StringComparer.OrdinalIgnoreCase);

    public static bool HasHits(BoundScope scope) =>
        scope.Globals.Any(global => global.Name.ToUpperInvariant() is Patterns or Keywords);

    /// <summary>The functions that the scanner calls. A scope is a rule if it has hits or one of these.</summary>
    public static IEnumerable<BoundFunction> EntryPoints(BoundScope scope) =>
        scope.Functions.Where(function =>
            function.Key.Name == RuleModel.RunName || (function.Key.Name == RuleModel.ValidateName && HasHits(scope))
        );
}
