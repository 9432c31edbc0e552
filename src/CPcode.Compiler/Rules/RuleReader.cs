using System.Globalization;
using CPcode.Compiler.Binding;
using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Syntax;
using CPcode.Compiler.Text;
using CPcode.Compiler.Types;
using CPcode.Patterns;

namespace CPcode.Compiler.Rules;

/// <summary>Reads and checks a scope's <c>DLP_</c> settings. Their mistakes are errors, since a rule that is set up wrongly finds nothing and says nothing.</summary>
/// <param name="scope">The scope.</param>
/// <param name="constants">The program's constants.</param>
/// <param name="followsErrors">Whether an error, here or in a scope that this one names, may be why a setting has no value.</param>
internal sealed class RuleReader(BoundScope scope, ConstantGlobals constants, bool followsErrors)
{
    private static readonly string[] Severities = ["low", "medium", "high", "critical"];

    private readonly SettingPlaces _places = new(scope);

    public IEnumerable<Diagnostic> Diagnostics => _places.Diagnostics;

    /// <summary>The rule, or null where the scope is none.</summary>
    /// <param name="takenNames">The scope of each rule that has been read, by the rule's name.</param>
    public RuleModel? Read(Dictionary<string, BoundScope> takenNames)
    {
        var isMisspelled = ReportMisspellings();
        var hasHits = RuleSettings.HasHits(scope);
        if (!hasHits && !RuleSettings.EntryPoints(scope).Any())
        {
            if (
                !isMisspelled
                && scope.Globals.FirstOrDefault(global => RuleSettings.IsSetting(global.Name)) is { } stray
            )
            {
                Report(
                    _places.OfName(stray),
                    $"{stray.Name} has no effect, since this scope is no rule. Give it DLP_PATTERNS, DLP_KEYWORDS or 'func run'."
                );
            }

            return null;
        }

        var rule = new RuleModel(
            Text(
                RuleSettings.Name,
                name => name.Trim().Length > 0 && !name.Any(char.IsControl),
                "a str of one line that is not blank"
            ) ?? scope.Name
        )
        {
            Description = Text(RuleSettings.Description, _ => true, "a str") ?? "",
            Severity = Text(RuleSettings.Severity, Severities.Contains, "\"low\", \"medium\", \"high\" or \"critical\"")
                ?? "medium",
            Threshold = Number(
                RuleSettings.Threshold,
                count => count >= 1 && hasHits,
                hasHits ? "an int of 1 or more" : "left out of a rule that has no patterns or keywords"
            ) ?? 1,
            IsOptIn = Number(RuleSettings.OptIn, flag => flag is 0 or 1, "1 or 0") == 1,
            Patterns = Entries(RuleSettings.Patterns),
            Keywords = Entries(RuleSettings.Keywords),
        };

        if (
            hasHits
            && rule.Patterns.Items.IsEmpty
            && rule.Keywords.Items.IsEmpty
            && !Diagnostics.Any()
            && !followsErrors
        )
        {
            Report(
                _places.OfValue((Find(RuleSettings.Patterns) ?? Find(RuleSettings.Keywords))!),
                "With no pattern and no keyword, this rule can never match. Add one."
            );
        }

        if (
            takenNames.GetOrAdd(rule.Name, () => scope) is var first
            && first != scope
            && Find(RuleSettings.Name) is var name
        )
        {
            Report(
                name is null ? _places.OfFile : _places.OfValue(name),
                $"The rule in '{first.Identity.ProjectPath}' is also named '{rule.Name}'. Give one another DLP_NAME."
            );
        }

        return rule;
    }

    private static void Report(SettingPlace place, string problem, string? suggestion = null) =>
        place.Diagnostics.InvalidRuleSetting(place.Span, problem, suggestion);

    // Other names that start with DLP_ stay free for scripts that were written for a gateway.
    private bool ReportMisspellings()
    {
        foreach (
            var global in scope.Globals.Where(global =>
                global.Key.Name.StartsWith("dlp", StringComparison.Ordinal) && !RuleSettings.IsSetting(global.Name)
            )
        )
        {
            var meant = Spelling.Closest(
                global.Name.Substring(3),
                RuleSettings.All.Select(setting => setting.Substring(3))
            );
            if (
                meant is not null
                && Find("DLP" + meant) is null
                && !scope.Bodies.Any(body => body.Footprint.Reads.Contains(global.Key))
            )
            {
                Report(_places.OfName(global), $"There is no setting '{global.Name}'.", "DLP" + meant);
            }
        }

        return Diagnostics.Any();
    }

    private GlobalDeclaration? Find(string setting) =>
        scope.Globals.FirstOrDefault(global => global.Name.Equals(setting, StringComparison.OrdinalIgnoreCase));

    private T? Value<T>(string setting, Func<T, bool> isValid, string expected)
        where T : Constant
    {
        if (Find(setting) is not { } global)
        {
            return null;
        }

        switch (constants[global.Key])
        {
            case T value when isValid(value):
                return value;
            case not null:
                Report(_places.OfValue(global), $"{setting} must be {expected}.");
                break;
            case null when !followsErrors:
                Report(
                    _places.OfName(global),
                    $"{setting} must be known at compile time. Assign it once, at the top level, from literals, cat(), listcombine() and other such globals."
                );
                break;
        }

        return null;
    }

    private string? Text(string setting, Func<string, bool> isValid, string expected) =>
        Value<StrConstant>(setting, text => isValid(text.ToText()), expected)?.ToText();

    private int? Number(string setting, Func<int, bool> isValid, string expected) =>
        Value<IntConstant>(setting, number => isValid(number.Value), expected)?.Value;

    private ListConstant Entries(string setting)
    {
        if (Value<ListConstant>(setting, _ => true, "a list, as in [\"first\", \"second\"]") is not { } list)
        {
            return new ListConstant([]);
        }

        var entries = list
            .Items.Select((item, index) => Entry(setting, item, index))
            .OfType<Constant>()
            .ToEquatableArray();
        return entries.Equals(list.Items) ? list : new ListConstant(entries);
    }

    private StrConstant? Entry(string setting, Constant item, int index)
    {
        // A values file reads a bare 2024 as an int.
        var entry = item is IntConstant number
            ? new StrConstant(number.Value.ToString(CultureInfo.InvariantCulture))
            : item as StrConstant;
        if (entry is null || (setting == RuleSettings.Keywords ? entry.ToText().Trim() : entry.Bytes).Length == 0)
        {
            var advice = item is PatternConstant ? " Leave out pattern(), and write its flags as in \"(?i)word\"." : "";
            Report(
                _places.OfEntry(Find(setting)!, index),
                $"Each entry of {setting} must be a str that is not empty.{advice}"
            );
            return null;
        }

        if (setting == RuleSettings.Patterns && PatternParser.Validate(entry.ToArray()) is { } error)
        {
            var (file, span, diagnostics) = _places.OfEntry(Find(setting)!, index);
            var isLiteral =
                file.Text.At(span.Start) is '"' or '\''
                && StringLiteral.FindEnd(file.Text, span.Start, span.End) == span.End;
            diagnostics.InvalidPattern(
                isLiteral ? StringLiteral.Locate(file.Text, span, error.Offset, error.Length) : span,
                error.Message
            );
            return null;
        }

        return entry;
    }
}
