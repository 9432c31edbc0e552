using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Text;
using Superpower;
using Superpower.Model;

namespace CPcode.Compiler.Syntax;

/// <summary>
/// Reads statements. It is driven by hand because Superpower cannot recover; expressions are left to
/// <see cref="ExpressionGrammar"/>.
/// </summary>
internal sealed partial class Parser(
    SourceFile file,
    Token<TokenKind>[] tokens,
    DiagnosticBag diagnostics,
    CancellationToken cancellation
)
{
    private TokenList<TokenKind> _rest = new(tokens);
    private int _depth;

    private Token<TokenKind> Current => tokens[_rest.Position];

    private Token<TokenKind> Previous => tokens[Math.Max(0, _rest.Position - 1)];

    public EquatableArray<StatementSyntax> ParseFile()
    {
        var statements = new List<StatementSyntax>();
        while (Current.Kind != TokenKind.EndOfFile)
        {
            _isUnwinding = false;
            if (Current.Kind == TokenKind.CloseBrace)
            {
                diagnostics.UnopenedBrace(Advance().Range());
            }
            else
            {
                statements.Add(ParseStatement());
            }
        }

        return statements.ToEquatableArray();
    }

    private StatementSyntax ParseStatement()
    {
        cancellation.ThrowIfCancellationRequested();

        // A statement and its block are one level, as they look.
        if (_depth > SourceLimits.Nesting * 2)
        {
            return AbandonDeepCode();
        }

        _depth++;
        var statement = Current.Kind switch
        {
            _ when Current.Kind.IsKeyword() && Peek(1).Kind == TokenKind.Assign => SkipKeywordAssignment(),
            TokenKind.OpenBrace => ParseBlock(),
            TokenKind.Semicolon => new EmptyStatementSyntax(Advance().Range()),
            TokenKind.If => ParseIf(),
            TokenKind.Else => SkipStrayElse(),
            TokenKind.While => ParseWhile(),
            TokenKind.Foreach => ParseForeach(),
            TokenKind.Break => new BreakSyntax(EndStatement(Advance().Range())),
            TokenKind.Return => ParseReturn(),
            TokenKind.Func => ParseFunction(),
            TokenKind.Requires => ParseRequires(),
            _ => SkipForeignStatement() ?? ParseExpressionStatement(),
        };
        _depth--;
        return statement;
    }

    private BlockSyntax ParseBlock()
    {
        var open = Advance().Range();
        var statements = new List<StatementSyntax>();
        while (!_isUnwinding && Current.Kind != TokenKind.CloseBrace && !EndsUnclosedBlock(open))
        {
            statements.Add(ParseStatement());
        }

        if (!_isUnwinding)
        {
            Advance();
        }

        return new BlockSyntax(From(open), statements.ToEquatableArray());
    }

    private IfSyntax ParseIf()
    {
        var clauses = new List<IfClauseSyntax>();
        bool hasElse;
        do
        {
            clauses.Add(new IfClauseSyntax(Advance().Range(), ParseCondition(), ParseBody()));
            hasElse = Accept(TokenKind.Else);
        } while (hasElse && Current.Kind == TokenKind.If);

        var otherwise = hasElse ? ParseBody() : null;
        return new IfSyntax(From(clauses[0].Keyword), clauses.ToEquatableArray(), otherwise);
    }

    private WhileSyntax ParseWhile()
    {
        var keyword = Advance().Range();
        var condition = ParseCondition();
        var body = ParseBody();
        return new WhileSyntax(From(keyword), condition, body);
    }

    private ForeachSyntax ParseForeach()
    {
        var keyword = Advance().Range();
        var start = _rest;
        var variable =
            Current.Kind == TokenKind.Local
                ? (LocalSyntax)ExpressionGrammar.ToLeaf(Current)
                : new LocalSyntax(keyword, "item");
        var collection = ParseCollection() ?? SkipHeader(start);
        var body = ParseBody();
        return new ForeachSyntax(From(keyword), variable, collection, body);
    }

    /// <summary>Reads <c>$item inside collection</c>.</summary>
    private ExpressionSyntax? ParseCollection()
    {
        if (
            !Expect(TokenKind.Local, "a local, as in 'foreach $item inside (list)'")
            || !Expect(TokenKind.Inside, "'inside'")
        )
        {
            return null;
        }

        var isParenthesized = Current.Kind == TokenKind.OpenParenthesis;
        return Parse(isParenthesized ? ExpressionGrammar.Parenthesized : ExpressionGrammar.Expression);
    }

    private ExpressionSyntax ParseCondition()
    {
        var start = _rest;
        return Parse(ExpressionGrammar.Parenthesized) is ParenthesizedSyntax condition
            ? condition.Inner
            : SkipHeader(start);
    }

    private StatementSyntax ParseBody()
    {
        if (Current.Kind is not (TokenKind.CloseBrace or TokenKind.EndOfFile or TokenKind.Else))
        {
            return ParseStatement();
        }

        ReportUnexpected("a statement");
        return new EmptyStatementSyntax(Previous.Range());
    }

    private ReturnSyntax ParseReturn()
    {
        var keyword = Advance().Range();
        var start = _rest;
        if (Current.Kind is TokenKind.Semicolon or TokenKind.CloseBrace)
        {
            return new ReturnSyntax(EndStatement(keyword), null);
        }

        var value = Parse(ExpressionGrammar.Expression) ?? SkipStatement(start);
        return new ReturnSyntax(value is ErrorSyntax ? From(keyword) : EndStatement(keyword), value);
    }

    private FunctionSyntax ParseFunction()
    {
        var start = _rest;
        var keyword = Advance().Range();
        if (Current.Kind is not (TokenKind.Name or TokenKind.ScopedName) && !Current.Kind.IsKeyword())
        {
            ReportUnexpected("the function's name");
            SkipHeader(start);
            var nameless = ParseBody();
            return new FunctionSyntax(From(keyword), new NameSyntax(keyword, null, ""), nameless);
        }

        var name = ExpressionGrammar.ToName(Advance());
        SkipParameterList();
        var body = ParseBody();
        return new FunctionSyntax(From(keyword), name, body);
    }

    private StatementSyntax ParseRequires()
    {
        var start = _rest;
        var keyword = Advance().Range();
        var scope = Current;
        return Expect(TokenKind.Name, "the name of a scope")
            ? new RequiresSyntax(EndStatement(keyword), ExpressionGrammar.ToName(scope))
            : AsStatement(SkipStatement(start));
    }

    private ExpressionStatementSyntax ParseExpressionStatement()
    {
        var start = _rest;
        if (Parse(ExpressionGrammar.Assignable) is not { } expression)
        {
            return AsStatement(SkipStatement(start));
        }

        // Without its ';' the expression may be only a fragment, whose own errors would mislead.
        if (Current.Kind != TokenKind.Semicolon && !IsAtStatementBoundary())
        {
            ReportUnexpected("';'");
            return AsStatement(SkipStatement(start));
        }

        return new ExpressionStatementSyntax(EndStatement(expression.Span), expression);
    }

    private SourceSpan EndStatement(SourceSpan first)
    {
        if (Accept(TokenKind.Semicolon))
        {
            return From(first);
        }

        if (IsAtStatementBoundary())
        {
            diagnostics.MissingSemicolon(Previous.Range());
        }
        else
        {
            ReportUnexpected("';'");
            SkipToStatementEnd();
        }

        return From(first);
    }

    /// <summary>Runs a parser. On failure it reports why, stops at the offending token and gives null.</summary>
    private ExpressionSyntax? Parse(TokenListParser<TokenKind, ExpressionSyntax> parser)
    {
        var result = parser(_rest);
        _rest = result.Remainder;
        if (!result.HasValue)
        {
            ReportUnexpected(result.Expectations?.FirstOrDefault() ?? ExpressionGrammar.AnExpression);
            return null;
        }

        if (result.Value.Depth <= SourceLimits.Nesting)
        {
            return result.Value;
        }

        diagnostics.NestedTooDeeply(result.Value.Span with { Length = 1 });
        return null;
    }

    private Token<TokenKind> Peek(int ahead) => tokens[Math.Min(_rest.Position + ahead, tokens.Length - 1)];

    private Token<TokenKind> Advance()
    {
        var token = Current;
        _rest = token.Kind == TokenKind.EndOfFile ? _rest : _rest.ConsumeToken().Remainder;
        return token;
    }

    private bool Accept(TokenKind kind)
    {
        if (Current.Kind != kind)
        {
            return false;
        }

        Advance();
        return true;
    }

    private bool Expect(TokenKind kind, string description)
    {
        if (Accept(kind))
        {
            return true;
        }

        ReportUnexpected(description);
        return false;
    }

    private SourceSpan From(SourceSpan first) =>
        SourceSpan.FromBounds(first.Start, Math.Max(first.End, Previous.Range().End));
}
