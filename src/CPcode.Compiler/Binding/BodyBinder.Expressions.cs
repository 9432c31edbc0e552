using CPcode.Compiler.Syntax;
using CPcode.Compiler.Types;

namespace CPcode.Compiler.Binding;

// Literals and operators.
internal sealed partial class BodyBinder
{
    // Beyond this, the left part of an operator chain goes to a temporary. The C# compiler has its own limit on depth.
    private const int DeepestChain = 32;

    private BoundExpression BindExpression(ExpressionSyntax syntax) =>
        syntax switch
        {
            LiteralSyntax literal => Literals.Read(literal.Kind, file.Text, literal.Span) is { } value
                ? new BoundConstant(syntax.Span, value)
                : new BoundError(syntax.Span),
            LocalSyntax local => new BoundVariable(syntax.Span, BindLocal(local)),
            ArgumentSyntax argument => BindArgument(argument),
            ArgumentCountSyntax => isInitializer
                ? new BoundConstant(syntax.Span, new IntConstant(0))
                : new BoundArgumentCount(syntax.Span),
            NameSyntax name => BindName(name),
            DottedNameSyntax name => BindDottedName(name),
            ListSyntax list => ConstantFolder.Fold(new BoundList(syntax.Span, [.. list.Items.Select(BindExpression)])),
            CallSyntax call => BindCall(call),
            IndexSyntax index => Checked(
                new BoundIndex(syntax.Span, BindExpression(index.Target), BindExpression(index.Key)),
                [index.Target, index.Key]
            ),
            UnarySyntax unary => Checked(
                new BoundUnary(syntax.Span, unary.Operator, BindExpression(unary.Operand)),
                [unary.Operand]
            ),
            BinaryChainSyntax { Steps: [{ Operator: (TokenKind.And or TokenKind.Or) and var op }, ..] } chain =>
                ConstantFolder.Fold(new BoundLogical(syntax.Span, op, [.. chain.Children.Select(BindExpression)])),
            BinaryChainSyntax chain => BindChain(chain),
            ConditionalSyntax choice => ConstantFolder.Fold(
                new BoundConditional(
                    syntax.Span,
                    BindExpression(choice.Condition),
                    BindExpression(choice.WhenTrue),
                    BindExpression(choice.WhenFalse)
                )
            ),
            ParenthesizedSyntax => BindExpression(syntax.WithoutParentheses),
            AssignmentSyntax assignment => BindAssignment(assignment),
            _ => BindError((ErrorSyntax)syntax),
        };

    private BoundExpression BindChain(BinaryChainSyntax syntax)
    {
        var parts = new List<BoundExpression>();
        LocalSymbol? temporary = null;
        var result = BindExpression(syntax.First);
        for (var i = 0; i < syntax.Steps.Length; i++)
        {
            if (i > 0 && result.Depth >= DeepestChain)
            {
                temporary ??= Declare(new LocalSymbol("soFar", _variables.Count, syntax.Span) { IsTemporary = true });
                parts.Add(new BoundAssignment(result.Span, temporary, [], result));
                result = new BoundVariable(result.Span, temporary);
            }

            var (op, operand) = syntax.Steps[i];
            result = Checked(
                new BoundBinary(syntax.Span.To(operand.Span), result, op, BindExpression(operand)),
                [i == 0 ? syntax.First : null, operand]
            );
        }

        return parts.Count == 0 ? result : new BoundSequence(syntax.Span, [.. parts, result]);
    }

    /// <summary>Checks the evident types of an expression's operands, and folds it.</summary>
    private BoundExpression Checked(BoundExpression expression, IReadOnlyList<ExpressionSyntax?> operands)
    {
        var isValid = true;
        for (var i = 0; i < operands.Count; i++)
        {
            if (operands[i] is { } operand && expression.DemandOn(i) is { } demand)
            {
                isValid &= CheckEvidentType(operand, demand);
            }

            // One message is enough for "a" < "b".
            if (!isValid && expression is BoundBinary)
            {
                break;
            }
        }

        return isValid ? ConstantFolder.Fold(expression) : new BoundError(expression.Span);
    }

    private bool CheckEvidentType(ExpressionSyntax syntax, TypeDemand demand)
    {
        var evident = EvidentType(syntax);
        if (evident == Kinds.None || evident.Has(demand.Accepted))
        {
            return true;
        }

        diagnostics.WrongType(syntax.Span, demand, evident);
        return false;
    }

    // Judged from the syntax alone, so that better folding or inference can never reject a program.
    private Kinds EvidentType(ExpressionSyntax syntax) =>
        syntax.WithoutParentheses switch
        {
            LiteralSyntax { Kind: TokenKind.String } => Kinds.Str,
            LiteralSyntax literal => (Literals.Read(literal.Kind, file.Text, literal.Span)?.Type.Kinds ?? Kinds.None)
                & Kinds.Value,
            ListSyntax => Kinds.List,
            UnarySyntax or BinaryChainSyntax => Kinds.Int,
            CallSyntax call => EvidentResult(call),
            _ => Kinds.None,
        };

    private Kinds EvidentResult(CallSyntax call)
    {
        var signature = FindBuiltin(call.Function)?.SignatureFor(call.Arguments.Length);
        var result = (signature?.Result.Kinds ?? Kinds.None) & Kinds.Value;
        return result.IsSingle() ? result : Kinds.None;
    }
}
