using CPcode.Compiler.Builtins;
using CPcode.Compiler.Text;
using CPcode.Compiler.Types;

namespace CPcode.Compiler.Diagnostics;

internal sealed partial class DiagnosticBag
{
    public void UnknownFunction(SourceSpan span, string? suggestion) =>
        Add(DiagnosticKinds.UnknownFunction, span, $"There is no function {Quote(span)}.", suggestion);

    public void ForeignFunction(SourceSpan span, string instead) =>
        Add(DiagnosticKinds.UnknownFunction, span, $"There is no function {Quote(span)}. {instead}");

    public void UnknownScope(SourceSpan span, string? suggestion)
    {
        var hint = suggestion is null
            ? " A scope is named after its folder and file: rules/cards.cpc is rules_cards."
            : "";
        Add(DiagnosticKinds.UnknownScope, span, $"There is no scope {Quote(span)}.{hint}", suggestion);
    }

    public void UnknownMember(SourceSpan span, string scope, bool isFunction, string? suggestion) =>
        Add(
            DiagnosticKinds.UnknownMember,
            span,
            $"The scope {Quote(scope)} has no {(isFunction ? "function" : "global")} {Quote(span)}.",
            suggestion
        );

    public void UnknownBuiltinVariable(SourceSpan span) =>
        Add(
            DiagnosticKinds.UnknownBuiltinVariable,
            span,
            $"There is no built-in variable {Quote(span)}. There are 'system.time' and 'feature.NAME'; a member of a scope is written 'scope:name'."
        );

    public void DuplicateFunction(SourceSpan span, SourceSpan first) =>
        Add(
            DiagnosticKinds.DuplicateFunction,
            span,
            $"The function {Quote(span)} is already defined on line {file.LineAt(first.Start)}; names ignore case. Rename one of them."
        );

    public void DuplicateScope(string scope, string otherPath) =>
        Add(
            DiagnosticKinds.DuplicateScope,
            file.LineSpan(1),
            $"This file and '{otherPath}' are both the scope {Quote(scope)}. Rename one, or set its CPcodeScope metadata."
        );

    public void KeywordAsName(SourceSpan span) =>
        Add(
            DiagnosticKinds.ReservedName,
            span,
            $"{Quote(span)} is a keyword, and cannot name a global or a function. Choose another name."
        );

    public void BuiltinAsName(SourceSpan span) =>
        Add(
            DiagnosticKinds.ReservedName,
            span,
            $"{Quote(span)} is a built-in function, and cannot name a global or a function. Choose another name."
        );

    public void InvalidTarget(SourceSpan span, string advice) =>
        Add(DiagnosticKinds.InvalidTarget, span, $"{Quote(span)} cannot be assigned. {advice}");

    public void WrongArgumentCount(SourceSpan span, Builtin builtin, int count)
    {
        var noun = count == 1 ? "argument" : "arguments";
        var forms = string.Join(" or ", builtin.Signatures.Select(signature => signature.Display));
        Add(
            DiagnosticKinds.WrongArgumentCount,
            span,
            $"'{builtin.Name}' does not take {count} {noun}. Call it as {forms}."
        );
    }

    public void WrongType(SourceSpan span, TypeDemand demand, Kinds actual) =>
        Add(
            DiagnosticKinds.WrongType,
            span,
            $"{demand.Subject} must be {demand.Accepted.Describe()}, but this is {actual.Describe()}.{demand.AdviceFor(actual)}"
        );

    public void InferredMismatch(SourceSpan span, TypeDemand demand, Kinds actual) =>
        Add(
            DiagnosticKinds.InferredMismatch,
            span,
            $"{demand.Subject} must be {demand.Accepted.Describe()}, but here it can only be {actual.Describe()}.{demand.AdviceFor(actual)}"
        );

    public void InvalidPattern(SourceSpan span, string problem) =>
        Add(DiagnosticKinds.InvalidPattern, span, $"Invalid regular expression. {problem}");

    public void InvalidRuleSetting(SourceSpan span, string problem, string? suggestion) =>
        Add(DiagnosticKinds.InvalidRuleSetting, span, problem, suggestion);

    public void TooManyVariables(SourceSpan span) =>
        Add(
            DiagnosticKinds.TooLarge,
            span,
            $"This code has more than {SourceLimits.Variables} locals and arguments. Keep them in an array, or split it into functions."
        );

    public void TooManyFunctions(SourceSpan span) =>
        Add(
            DiagnosticKinds.TooLarge,
            span,
            $"This script has more than {SourceLimits.Functions} functions. Split it into several files."
        );

    public void TooManyGlobals(SourceSpan span) =>
        Add(
            DiagnosticKinds.TooLarge,
            span,
            $"This script and its values file have more than {SourceLimits.Globals} globals. Keep them in a list or an array."
        );

    public void SuspectPattern(SourceSpan span, string problem) =>
        Add(
            DiagnosticKinds.SuspectPattern,
            span,
            $"As a regular expression this is invalid, and gives NULL. {problem}"
        );

    public void UnassignedGlobal(SourceSpan span, string? suggestion) =>
        Add(
            DiagnosticKinds.UnassignedGlobal,
            span,
            $"Nothing assigns or configures the global {Quote(span)}, so it is always NULL.",
            suggestion
        );

    public void AssignmentAsCondition(SourceSpan span) =>
        Add(
            DiagnosticKinds.AssignmentAsCondition,
            span,
            "This condition assigns. To compare, write '=='; to assign on purpose, add a second pair of parentheses."
        );

    public void UnknownHostVariable(SourceSpan span, string? suggestion) =>
        Add(
            DiagnosticKinds.UnknownHostVariable,
            span,
            $"{Quote(span)} is not a standard host variable, so it is NULL unless the host sets it.",
            suggestion
        );
}
