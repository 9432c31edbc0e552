using System.Globalization;
using System.Runtime.CompilerServices;
using CPcode.Compiler.Text;
using Superpower;
using Superpower.Model;
using Superpower.Parsers;
using ExpressionParser = Superpower.TokenListParser<
    CPcode.Compiler.Syntax.TokenKind,
    CPcode.Compiler.Syntax.ExpressionSyntax
>;

namespace CPcode.Compiler.Syntax;

/// <summary>
/// The grammar of expressions. Only brackets and the middle of <c>?:</c> recurse, and
/// <see cref="Nesting"/> has bounded those.
/// Binary operators are read as one flat run and grouped afterwards: a parser for each
/// precedence would need several times the stack.
/// </summary>
internal static class ExpressionGrammar
{
    public const string AnExpression = "an expression";

    private static readonly ExpressionParser Nested = input =>
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return Expression!(input);
    };

    /// <summary>An expression or an assignment: what a statement or a pair of parentheses may hold.</summary>
    public static readonly ExpressionParser Assignable = Nested.Then(target =>
        Token
            .EqualTo(TokenKind.Assign)
            .IgnoreThen(Nested)
            .Select(ExpressionSyntax (value) => new AssignmentSyntax(target, value))
            .OptionalOrDefault(target)
    );

    public static readonly ExpressionParser Parenthesized =
        from open in Expect(TokenKind.OpenParenthesis)
        from inner in Assignable
        from close in Expect(TokenKind.CloseParenthesis)
        select (ExpressionSyntax)new ParenthesizedSyntax(open.Range().To(close.Range()), inner);

    private static readonly TokenListParser<TokenKind, Token<TokenKind>> Comma = Token.EqualTo(TokenKind.Comma);

    private static readonly ExpressionParser List =
        from open in Token.EqualTo(TokenKind.OpenBracket)
        from items in Items(TokenKind.CloseBracket, allowTrailingComma: true)
        select (ExpressionSyntax)new ListSyntax(open.Range().To(items.Close), items.Values);

    private static readonly TokenListParser<
        TokenKind,
        (EquatableArray<ExpressionSyntax> Values, SourceSpan Close)
    > Arguments = Token
        .EqualTo(TokenKind.OpenParenthesis)
        .IgnoreThen(Items(TokenKind.CloseParenthesis, allowTrailingComma: false));

    private static readonly ExpressionParser NameOrCall = OneOf(kind => kind is TokenKind.Name or TokenKind.ScopedName)
        .Select(ToName)
        .Then(name =>
            Arguments
                .Select(
                    ExpressionSyntax (arguments) =>
                        new CallSyntax(name.Span.To(arguments.Close), name, arguments.Values)
                )
                .OptionalOrDefault(name)
        );

    private static readonly ExpressionParser Leaf = OneOf(kind =>
            kind is (>= TokenKind.DottedName and <= TokenKind.Address) or TokenKind.Null
        )
        .Select(ToLeaf);

    private static readonly ExpressionParser Primary = input =>
        (
            input.ConsumeToken().Value.Kind switch
            {
                TokenKind.OpenParenthesis => Parenthesized,
                TokenKind.OpenBracket => List,
                TokenKind.Name or TokenKind.ScopedName => NameOrCall,
                _ => Leaf,
            }
        )(input);

    private static readonly TokenListParser<TokenKind, (ExpressionSyntax Key, SourceSpan Close)[]> Keys = (
        from key in Token.EqualTo(TokenKind.OpenBracket).IgnoreThen(Nested)
        from close in Expect(TokenKind.CloseBracket)
        select (key, close.Range())
    ).Many();

    private static readonly ExpressionParser Postfix = Primary.SelectMany(
        _ => Keys,
        (target, keys) =>
            keys.Aggregate(target, (inner, key) => new IndexSyntax(inner.Span.To(key.Close), inner, key.Key))
    );

    private static readonly ExpressionParser Unary = OneOf(kind =>
            kind is TokenKind.Minus or TokenKind.Not or TokenKind.Complement
        )
        .Many()
        .SelectMany(
            _ => Postfix,
            (operators, operand) =>
                Enumerable
                    .Reverse(operators)
                    .Aggregate(operand, (inner, op) => new UnarySyntax(op.Range().To(inner.Span), op.Kind, inner))
        );

    private static readonly TokenListParser<TokenKind, BinaryStep[]> Steps = OneOf(kind => kind.BinaryPrecedence() > 0)
        .SelectMany(_ => Unary, (op, operand) => new BinaryStep(op.Kind, operand))
        .Many();

    private static readonly ExpressionParser Binary = Unary.SelectMany(_ => Steps, Group);

    private static readonly TokenListParser<TokenKind, (ExpressionSyntax WhenTrue, ExpressionSyntax Next)[]> Branches =
        (
            from whenTrue in Token.EqualTo(TokenKind.Question).IgnoreThen(Nested)
            from next in Expect(TokenKind.Colon).IgnoreThen(Binary)
            select (whenTrue, next)
        ).Many();

    public static readonly ExpressionParser Expression = Binary.SelectMany(_ => Branches, GroupConditionals);

    public static NameSyntax ToName(Token<TokenKind> token)
    {
        var text = token.ToStringValue();
        var colon = text.IndexOf(':');
        var scope = colon >= 0 ? text.Substring(0, colon) : null;
        return new NameSyntax(token.Range(), scope, text.Substring(colon + 1));
    }

    public static ExpressionSyntax ToLeaf(Token<TokenKind> token) =>
        token.Kind switch
        {
            TokenKind.Local => new LocalSyntax(token.Range(), token.ToStringValue().Substring(1)),
            TokenKind.Argument => new ArgumentSyntax(token.Range(), PositionOf(token)),
            TokenKind.ArgumentCount => new ArgumentCountSyntax(token.Range()),
            TokenKind.DottedName when token.ToStringValue().Split('.') is [var prefix, var name] =>
                new DottedNameSyntax(token.Range(), prefix, name),
            _ => new LiteralSyntax(token.Range(), token.Kind),
        };

    private static int PositionOf(Token<TokenKind> argument)
    {
        var digits = argument.ToStringValue().Substring(1);
        return int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var position)
            ? position
            : int.MaxValue;
    }

    private static TokenListParser<TokenKind, Token<TokenKind>> Expect(TokenKind kind) =>
        OneOf(found => found == kind, $"'{kind.Spelling()}'");

    private static TokenListParser<TokenKind, Token<TokenKind>> OneOf(
        Func<TokenKind, bool> test,
        string name = AnExpression
    ) => Token.Matching(test, name);

    // A loop of its own, since Superpower's delimited lists take no trailing comma
    // and would not name both ways to go on.
    private static TokenListParser<TokenKind, (EquatableArray<ExpressionSyntax> Values, SourceSpan Close)> Items(
        TokenKind closer,
        bool allowTrailingComma
    )
    {
        var close = OneOf(kind => kind == closer, $"',' or '{closer.Spelling()}'");
        return input =>
        {
            var values = new List<ExpressionSyntax>();
            var rest = input;
            var hasMore = !close(rest).HasValue;
            while (hasMore)
            {
                var item = Nested(rest);
                if (!item.HasValue)
                {
                    return TokenListParserResult.CastEmpty<
                        TokenKind,
                        ExpressionSyntax,
                        (EquatableArray<ExpressionSyntax>, SourceSpan)
                    >(item);
                }

                values.Add(item.Value);
                var comma = Comma(item.Remainder);
                rest = comma.HasValue ? comma.Remainder : item.Remainder;
                hasMore = comma.HasValue && !(allowTrailingComma && close(rest).HasValue);
            }

            return close.Select(token => (values.ToEquatableArray(), token.Range()))(rest);
        };
    }

    private static ExpressionSyntax Group(ExpressionSyntax first, BinaryStep[] steps)
    {
        var next = 0;
        return steps.Length == 0 ? first : Climb(first, loosest: 1);

        int NextPrecedence() => next < steps.Length ? steps[next].Operator.BinaryPrecedence() : 0;

        ExpressionSyntax Climb(ExpressionSyntax left, int loosest)
        {
            while (NextPrecedence() >= loosest)
            {
                var precedence = NextPrecedence();
                var chain = new List<BinaryStep>();
                while (NextPrecedence() == precedence)
                {
                    var step = steps[next];
                    next++;
                    chain.Add(step with { Operand = Climb(step.Operand, precedence + 1) });
                }

                left = new BinaryChainSyntax(left, chain.ToEquatableArray());
            }

            return left;
        }
    }

    private static ExpressionSyntax GroupConditionals(
        ExpressionSyntax first,
        (ExpressionSyntax WhenTrue, ExpressionSyntax Next)[] branches
    )
    {
        var result = branches.Length == 0 ? first : branches[^1].Next;
        for (var i = branches.Length - 1; i >= 0; i--)
        {
            result = new ConditionalSyntax(i == 0 ? first : branches[i - 1].Next, branches[i].WhenTrue, result);
        }

        return result;
    }
}
