using CPcode.Compiler.Binding;
using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Syntax;
using CPcode.Compiler.Text;
using CPcode.Compiler.Values;

namespace CPcode.Compiler.Rules;

internal sealed record SettingPlace(SourceFile File, SourceSpan Span, DiagnosticBag Diagnostics);

/// <summary>Finds where a global's value is written, which may be in the script or in its values file.</summary>
internal sealed class SettingPlaces(BoundScope scope)
{
    private readonly DiagnosticBag _inValues = new(scope.Values?.File ?? scope.File);
    private Dictionary<string, ConfiguredValue>? _configured;

    public DiagnosticBag ScriptDiagnostics { get; } = new(scope.File);

    public IEnumerable<Diagnostic> Diagnostics => ScriptDiagnostics.Items.Concat(_inValues.Items);

    public SettingPlace OfFile => InScript(scope.File.LineSpan(1));

    public SettingPlace OfName(GlobalDeclaration global) =>
        Configured(global) is { } value ? InValues(value.NameSpan) : InScript(global.Span!.Value);

    public SettingPlace OfValue(GlobalDeclaration global) =>
        Configured(global) switch
        {
            { Lines: [var only] } => InValues(only),
            null when Assigned(global) is { } value => InScript(value.Span),
            _ => OfName(global),
        };

    public SettingPlace OfEntry(GlobalDeclaration global, int index) =>
        Configured(global) switch
        {
            { } value when !scope.Values!.HasErrors => InValues(value.Lines[index]),
            null when Assigned(global)?.WithoutParentheses is ListSyntax list => InScript(
                list.Items[index].WithoutParentheses.Span
            ),
            _ => OfValue(global),
        };

    private ConfiguredValue? Configured(GlobalDeclaration global)
    {
        if (!global.IsConfigured)
        {
            return null;
        }

        _configured ??= scope.Values!.Values.ToDictionary(value => value.Name);
        return _configured[global.Name];
    }

    private ExpressionSyntax? Assigned(GlobalDeclaration global) =>
        scope
            .Tree.Statements.Select(statement =>
                (statement as ExpressionStatementSyntax)?.Expression as AssignmentSyntax
            )
            .FirstOrDefault(assignment => assignment?.Target is NameSyntax name && name.NameSpan == global.Span)
            ?.Value;

    private SettingPlace InScript(SourceSpan span) => new(scope.File, span, ScriptDiagnostics);

    private SettingPlace InValues(SourceSpan span) => new(scope.Values!.File, span, _inValues);
}
