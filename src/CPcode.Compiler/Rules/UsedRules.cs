using CPcode.Compiler.Binding;
using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Types;

namespace CPcode.Compiler.Rules;

/// <summary>Checks a rule's <c>DLP_USES</c>, and the calls that read the rules which it names.</summary>
/// <remarks>
/// A name that no script here has may be a ready rule's or a C# rule's, so only the scanner can miss it.
/// </remarks>
internal sealed class UsedRules
{
    private static readonly StringComparer Names = StringComparer.OrdinalIgnoreCase;

    private readonly Dictionary<string, List<string>> _usesByRule = new(Names);
    private readonly ConstantGlobals _constants;

    public UsedRules(IEnumerable<BoundScope> scopes, ConstantGlobals constants)
    {
        _constants = constants;
        foreach (var scope in scopes)
        {
            if (Setting(scope, RuleSettings.Uses) is ListConstant uses)
            {
                _usesByRule[(Setting(scope, RuleSettings.Name) as StrConstant)?.ToText() ?? scope.Name] = TextsOf(uses);
            }
        }
    }

    public void Check(BoundScope scope, RuleModel rule, SettingPlaces places)
    {
        var uses = TextsOf(rule.Uses);
        if (RuleSettings.Find(scope, RuleSettings.Uses) is { } setting)
        {
            var circular = uses.FindIndex(used => Leads(used, rule.Name));
            if (circular >= 0)
            {
                SettingReader.Report(
                    places.OfEntry(setting, circular),
                    $"'{uses[circular]}' leads back to '{rule.Name}', so neither can be decided. A rule cannot use itself."
                );
            }
            else if (!scope.Functions.Any(function => function.Key.Name == RuleModel.RunName))
            {
                SettingReader.Report(
                    places.OfName(setting),
                    "Only 'func run' can read these rules, and there is none."
                );
            }
        }

        foreach (var body in scope.Bodies)
        {
            body.Body.ForEachExpression(expression =>
            {
                if (expression is BoundBuiltinCall { Builtin.Name: "findings" or "near" } call)
                {
                    CheckCall(call, body, [.. uses, rule.Name], places.ScriptDiagnostics);
                }
            });
        }
    }

    private static List<string> TextsOf(ListConstant list) =>
        [.. list.Items.OfType<StrConstant>().Select(name => name.ToText())];

    private Constant? Setting(BoundScope scope, string name) =>
        RuleSettings.Find(scope, name) is { } global ? _constants[global.Key] : null;

    private bool Leads(string from, string to) =>
        Graph.Reach([from], name => _usesByRule.Find(name) ?? [], new HashSet<string>(Names)).Contains(to, Names);

    private void CheckCall(BoundBuiltinCall call, BoundFunction body, List<string> known, DiagnosticBag diagnostics)
    {
        if (body.IsInitializer || body.Key.Name == RuleModel.ValidateName)
        {
            diagnostics.InvalidRuleSetting(
                call.Span,
                $"No findings are known yet here. Call '{call.Builtin.Name}' in 'func run'.",
                null
            );
            return;
        }

        foreach (var argument in call.Operands.Take(2))
        {
            if ((_constants.Evaluate(argument) as StrConstant)?.ToText() is { } name && !known.Contains(name, Names))
            {
                diagnostics.InvalidRuleSetting(
                    argument.Span,
                    $"DLP_USES does not name the rule '{name}'.",
                    Spelling.Closest(name, known)
                );
            }
        }
    }
}
