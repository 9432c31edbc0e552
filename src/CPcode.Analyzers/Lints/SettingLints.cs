using CPcode.Compiler.Binding;
using CPcode.Compiler.Rules;
using CPcode.Compiler.Types;
using CPcode.Patterns;

namespace CPcode.Analyzers.Lints;

/// <summary>Configured names and rule settings that have no effect, or not the one that was meant.</summary>
internal static class SettingLints
{
    public static void Check(LintedScope scope)
    {
        var mayHideReads = scope.Program.HasErrors || scope.Bodies.Any(body => body.TestsFeatures);
        foreach (var global in scope.Model.Scope.Globals)
        {
            var isUsed = RuleSettings.IsSetting(global.Name) || scope.Program.GlobalsRead.Contains(global.Key);
            if (global.IsConfigured && !isUsed && !mayHideReads)
            {
                var place = scope.Places.OfName(global);
                place.Diagnostics.Add(
                    LintKinds.UnusedConfiguredName,
                    place.Span,
                    $"No script reads '{global.Name}', so this value has no effect. Check its spelling, or remove it."
                );
            }

            if (
                global.Name.Equals(RuleSettings.Patterns, StringComparison.OrdinalIgnoreCase)
                && scope.Model.Rule is { } rule
            )
            {
                CheckPatterns(scope, global, rule.Patterns);
            }
        }
    }

    private static void CheckPatterns(LintedScope scope, GlobalDeclaration global, ListConstant patterns)
    {
        for (var index = 0; index < patterns.Items.Length; index++)
        {
            if (MatchesEmpty((StrConstant)patterns.Items[index]))
            {
                var place = scope.Places.OfEntry(global, index);
                place.Diagnostics.Add(
                    LintKinds.EmptyMatch,
                    place.Span,
                    "This pattern can match the empty string, which is never a hit, and may match far more than was meant. Make one part required."
                );
            }
        }
    }

    private static bool MatchesEmpty(StrConstant pattern) =>
        PatternParser.Parse(pattern.ToArray(), PatternFlags.None, out _) is { Root.CanBeEmpty: true };
}
