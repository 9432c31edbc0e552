using CPcode.Compiler.Builtins;
using CPcode.Compiler.Syntax;
using CPcode.Compiler.Text;
using CPcode.Compiler.Types;
using CPcode.Patterns;

namespace CPcode.Compiler.Binding;

// Calls of functions and built-ins.
internal sealed partial class BodyBinder
{
    private Builtin? FindBuiltin(NameSyntax name) =>
        name.Scope is null && !members.HasFunction(name) ? BuiltinCatalog.Find(name.Name) : null;

    private BoundExpression BindCall(CallSyntax syntax)
    {
        var name = syntax.Function;
        var arguments = syntax.Arguments.Select(BindExpression).ToEquatableArray();
        if (FindBuiltin(name) is { } builtin)
        {
            return BindBuiltinCall(syntax, builtin, arguments);
        }

        if (!members.IsOwn(name) && !ScopeMembers.IsHostVariable(name))
        {
            return new BoundCall(syntax.Span, members.Mention(name, isCall: true), arguments);
        }

        if (members.IsOwn(name) && members.HasFunction(name))
        {
            return new BoundCall(syntax.Span, members.KeyOf(name.Name), arguments);
        }

        if (ForeignSyntax.InsteadOfMember(name.Name) is { } instead)
        {
            diagnostics.ForeignFunction(name.Span, instead);
        }
        else if (Names.IsValid(name.Name))
        {
            diagnostics.UnknownFunction(
                name.Span,
                diagnostics.Closest(
                    name.Name,
                    members.FunctionNames.Concat(BuiltinCatalog.All.Select(known => known.Name))
                )
            );
        }

        return new BoundError(syntax.Span);
    }

    private BoundExpression BindBuiltinCall(
        CallSyntax syntax,
        Builtin builtin,
        EquatableArray<BoundExpression> arguments
    )
    {
        if (builtin.SignatureFor(arguments.Length) is not { } signature)
        {
            diagnostics.WrongArgumentCount(syntax.Function.Span, builtin, arguments.Length);
            return new BoundError(syntax.Span);
        }

        if (builtin.Is(BuiltinTraits.CompileTime))
        {
            return new BoundConstant(
                syntax.Span,
                StrConstant.FromText(builtin.Name == "scope" ? members.Identity.Name : Paths.FileName(file.Path))
            );
        }

        var call = new BoundBuiltinCall(syntax.Span, builtin, signature, arguments);
        CheckPatterns(syntax, call);
        return Checked(call, syntax.Arguments);
    }

    private void CheckPatterns(CallSyntax syntax, BoundBuiltinCall call)
    {
        if (call.IsMatchTest)
        {
            // Where the second argument is the pattern, the first is only text.
            var second = EvidentType(syntax.Arguments[1]);
            if (second != Kinds.Pattern)
            {
                CheckPatternLiteral(syntax.Arguments[0], isCertain: second == Kinds.Str);
            }
            else if (EvidentType(syntax.Arguments[0]) == Kinds.Pattern)
            {
                CheckEvidentType(syntax.Arguments[1], call.Signature.DemandAt(1) with { Accepted = Kinds.Str });
            }
        }
        else if (call.Builtin.Name == "multi_compile" && syntax.Arguments[0].WithoutParentheses is ListSyntax set)
        {
            foreach (var entry in set.Items)
            {
                CheckPatternLiteral(
                    entry.WithoutParentheses is ListSyntax { Items: [var regex, _] } ? regex : entry,
                    isCertain: false
                );
            }
        }
        else
        {
            foreach (var argument in syntax.Arguments.Where((_, index) => call.Signature.ParameterAt(index).IsRegex))
            {
                CheckPatternLiteral(argument, isCertain: true);
            }
        }
    }

    private void CheckPatternLiteral(ExpressionSyntax syntax, bool isCertain)
    {
        if (syntax.WithoutParentheses is not LiteralSyntax { Kind: TokenKind.String } literal)
        {
            return;
        }

        var source = StringLiteral.Read(file.Text, literal.Span, diagnostics: null);
        if (source is null || PatternParser.Validate(source.ToArray()) is not { } error)
        {
            return;
        }

        var span = StringLiteral.Locate(file.Text, literal.Span, error.Offset, error.Length);
        if (isCertain)
        {
            diagnostics.InvalidPattern(span, error.Message);
        }
        else
        {
            diagnostics.SuspectPattern(span, error.Message);
        }
    }
}
