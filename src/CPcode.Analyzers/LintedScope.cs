using CPcode.Compiler.Binding;
using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Linking;
using CPcode.Compiler.Rules;
using CPcode.Compiler.Syntax;
using CPcode.Compiler.Text;
using CPcode.Compiler.Values;

namespace CPcode.Analyzers;

/// <summary>A scope with its types worked out, and the lints found in it so far.</summary>
internal sealed class LintedScope
{
    private readonly Dictionary<MemberKey, GlobalDeclaration> _globals;

    public LintedScope(ScopeModel model, ProgramFacts program)
    {
        _globals = model.Scope.Globals.ToDictionary(global => global.Key);
        (Model, Program) = (model, program);
        Places = new SettingPlaces(model.Scope);
        var signatures = new ScopeSignatures(model);
        var featureTests = model
            .Scope.Tree.Tokens.Where(token =>
                token.Kind == TokenKind.DottedName
                && token.ToStringValue().StartsWith($"{SyntaxFacts.FeaturePrefix}.", StringComparison.OrdinalIgnoreCase)
            )
            .Select(token => token.Range());
        var testers = featureTests
            .Select(test =>
                model.Scope.Functions.FirstOrDefault(function => function.Body.Span.Contains(test))
                ?? model.Scope.Initializer
            )
            .ToList();
        Bodies =
        [
            .. model.Scope.Bodies.Select(function => new LintedBody(
                this,
                function,
                signatures.TypesToJudge(function),
                testers.Contains(function)
            )),
        ];
    }

    public ScopeModel Model { get; }

    public ProgramFacts Program { get; }

    public SettingPlaces Places { get; }

    public EquatableArray<LintedBody> Bodies { get; }

    public SourceFile File => Model.Scope.File;

    /// <summary>The globals that the values file sets, each with its entry there.</summary>
    public IEnumerable<(GlobalDeclaration Global, ConfiguredValue Value)> Configured =>
        from value in Model.Scope.Values?.Values ?? []
        join global in Model.Scope.Globals on value.Name equals global.Name
        select (global, value);

    public IEnumerable<Diagnostic> Diagnostics =>
        Places
            .Diagnostics.SelectMany(found => SuppressionsIn(found.Path).Filter([found]))
            .Distinct()
            .OrderBy(found => found.Span.Start);

    public void Report(DiagnosticKind kind, SourceSpan span, string message, string? suggestion = null) =>
        Places.ScriptDiagnostics.Add(kind, span, message, suggestion);

    /// <summary>A variable as the script spells it.</summary>
    public string NameOf(VariableSymbol variable) =>
        variable switch
        {
            LocalSymbol local => "$" + local.Name,
            ArgumentSymbol argument => $"${argument.Position}",
            _ => NameOf(((GlobalSymbol)variable).Key),
        };

    private string NameOf(MemberKey global) => _globals.Find(global)?.Name ?? global.ToString();

    private Suppressions SuppressionsIn(string path) =>
        path == File.Path ? Model.Scope.Tree.Suppressions : Model.Scope.Values!.Suppressions;
}
