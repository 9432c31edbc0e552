using CPcode.Compiler.Binding;
using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Inference;
using CPcode.Compiler.Rules;
using CPcode.Compiler.Text;
using CPcode.Compiler.Types;

namespace CPcode.Analyzers;

/// <summary>A function or initializer, with its reachable parts listed.</summary>
internal sealed class LintedBody
{
    public LintedBody(LintedScope scope, BoundFunction function, BodyTypes types, bool testsFeatures)
    {
        (Scope, Function, Types, TestsFeatures) = (scope, function, types, testsFeatures);
        function.Body.ForEachStatement(Statements.Add);
        function.Body.ForEachExpression(Expressions.Add);
        Statements.RemoveAll(statement => !types.IsReached(statement));
        Expressions.RemoveAll(expression => !types.IsReached(expression));
    }

    public LintedScope Scope { get; }

    public BoundFunction Function { get; }

    public BodyTypes Types { get; }

    /// <summary>Whether a feature test has dropped some of its code, which may use or skip what is left.</summary>
    public bool TestsFeatures { get; }

    public bool IsValidate => Scope.Model.Rule is not null && RuleSettings.IsValidate(Function, Scope.Model.Scope);

    /// <summary>Whether the scanner calls it, and takes its result as true or false.</summary>
    public bool IsEntryPoint => IsValidate || Function.Key.Name == RuleModel.RunName;

    public List<BoundStatement> Statements { get; } = [];

    public List<BoundExpression> Expressions { get; } = [];

    /// <summary>The types that an expression may have, other than NULL.</summary>
    public Kinds KindsOf(BoundExpression expression) => Types[expression].Kinds & Kinds.Value;

    public void Report(DiagnosticKind kind, SourceSpan span, string message, string? suggestion = null) =>
        Scope.Report(kind, span, message, suggestion);
}
