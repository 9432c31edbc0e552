using CPcode.Compiler.Text;
using Superpower.Model;

namespace CPcode.Compiler.Syntax;

// Says what is wrong once, and finds the next place where parsing makes sense.
internal sealed partial class Parser
{
    private readonly int _firstSwallowedBrace = Array.FindIndex(tokens, token =>
        token.Kind == TokenKind.Error && token.ToStringValue().Contains('}')
    );
    private int _missingBraces =
        tokens.Count(token => token.Kind == TokenKind.OpenBrace)
        - tokens.Count(token => token.Kind == TokenKind.CloseBrace);

    // Set while every open block is being closed without its brace.
    private bool _isUnwinding;
    private int _lastReportedPosition = -1;

    private static ExpressionStatementSyntax AsStatement(ErrorSyntax error) => new(error.Span, error);

    private void ReportUnexpected(string expected)
    {
        if (_isUnwinding || _lastReportedPosition == _rest.Position || Current.Kind == TokenKind.Error)
        {
            return;
        }

        _lastReportedPosition = _rest.Position;
        if (Current.Kind == TokenKind.Assign && expected != ExpressionGrammar.AnExpression)
        {
            diagnostics.MisplacedAssignment(Current.Range());
        }
        else if (Current.Kind == TokenKind.Plus && expected == ExpressionGrammar.AnExpression)
        {
            diagnostics.UnaryPlus(Current.Range());
        }
        else if (expected == "':'" && FindSwallowedColon() is { } swallowed)
        {
            diagnostics.ScopedNameInConditional(swallowed);
        }
        else
        {
            diagnostics.Expected(expected, Current.Range());
        }
    }

    private SourceSpan? FindSwallowedColon()
    {
        for (var i = _rest.Position - 1; i >= 0 && tokens[i].Kind != TokenKind.Question; i--)
        {
            if (
                tokens[i].Kind is TokenKind.ScopedName or TokenKind.Address
                && tokens[i].ToStringValue().Count(c => c == ':') == 1
            )
            {
                return tokens[i].Range();
            }
        }

        return null;
    }

    private bool IsAtStatementBoundary() =>
        StartsOrEndsStatement(Current.Kind)
        || (IsFirstOnLine() && Current.Kind is (>= TokenKind.Name and <= TokenKind.Local));

    private bool IsFirstOnLine() => file.LineAt(Current.Range().Start) > file.LineAt(Previous.Range().End);

    private static bool StartsOrEndsStatement(TokenKind kind) =>
        kind is TokenKind.OpenBrace or TokenKind.CloseBrace or TokenKind.EndOfFile
        || (kind.IsKeyword() && kind is not (TokenKind.Inside or TokenKind.Null));

    private ErrorSyntax SkipStatement(TokenList<TokenKind> start)
    {
        if (_rest.Position == start.Position && Current.Kind is not (TokenKind.CloseBrace or TokenKind.Semicolon))
        {
            Advance();
        }

        SkipToStatementEnd();
        return Skipped(start);
    }

    private void SkipToStatementEnd()
    {
        while (!Accept(TokenKind.Semicolon))
        {
            // Within a line, a keyword or a brace is more likely part of the mistake, as in "$a = {1, 2};".
            var isLiteralInBraces =
                Current.Kind == TokenKind.OpenBrace
                && Previous.Kind is TokenKind.Assign or TokenKind.Comma or TokenKind.OpenParenthesis;
            var isMisusedKeyword = Current.Kind.IsKeyword() && !IsFirstOnLine();
            var followsBrokenLine = Previous.Kind == TokenKind.Error && IsFirstOnLine() && IsAtStatementBoundary();
            if (isLiteralInBraces)
            {
                SkipBalanced(TokenKind.OpenBrace, TokenKind.CloseBrace);
            }
            else if (followsBrokenLine || (StartsOrEndsStatement(Current.Kind) && !isMisusedKeyword))
            {
                return;
            }
            else
            {
                Advance();
            }
        }
    }

    /// <summary>Skips what is left of a condition or other header, up to the statement that it governs.</summary>
    private ErrorSyntax SkipHeader(TokenList<TokenKind> start)
    {
        var open = Enumerable
            .Range(start.Position, _rest.Position - start.Position)
            .Sum(i => ParenthesisBalance(tokens[i]));
        var isClosed = open <= 0 && _rest.Position > start.Position && Previous.Kind == TokenKind.CloseParenthesis;
        while (!isClosed && Current.Kind != TokenKind.Semicolon && !StartsOrEndsStatement(Current.Kind))
        {
            open += ParenthesisBalance(Current);
            var skipped = Advance().Kind;
            isClosed = skipped == TokenKind.CloseParenthesis && open <= 0 && Current.Kind.BinaryPrecedence() == 0;
        }

        _lastReportedPosition = _rest.Position;
        return Skipped(start);
    }

    private static int ParenthesisBalance(Token<TokenKind> token) =>
        token.Kind.Balance(TokenKind.OpenParenthesis, TokenKind.CloseParenthesis);

    private void SkipBalanced(TokenKind opener, TokenKind closer)
    {
        var open = 0;
        do
        {
            open += Advance().Kind.Balance(opener, closer);
        } while (open > 0 && Current.Kind is not (TokenKind.EndOfFile or TokenKind.Func));
    }

    private ErrorSyntax Skipped(TokenList<TokenKind> start)
    {
        var assigned = Enumerable
            .Range(start.Position, _rest.Position - start.Position)
            .Where(SeemsAssigned)
            .Select(i => ExpressionGrammar.ToName(tokens[i]));
        return new ErrorSyntax(From(tokens[start.Position].Range() with { Length = 0 }), [.. assigned]);
    }

    private bool SeemsAssigned(int position) =>
        tokens[position].Kind == TokenKind.Name
        && tokens[position + 1].Kind is TokenKind.Assign or TokenKind.OpenBracket or TokenKind.Error;

    private bool EndsUnclosedBlock(SourceSpan open)
    {
        var startsNextFunction = Current.Kind == TokenKind.Func && _missingBraces > 0;
        if (Current.Kind != TokenKind.EndOfFile && !startsNextFunction)
        {
            return false;
        }

        // An unclosed string has swallowed the rest of its line, where the brace may well be.
        if (_firstSwallowedBrace < 0 || _firstSwallowedBrace >= _rest.Position)
        {
            diagnostics.UnclosedBrace(open);
        }

        _missingBraces--;
        _isUnwinding = true;
        return true;
    }

    private ExpressionStatementSyntax AbandonDeepCode()
    {
        var start = _rest;
        diagnostics.NestedTooDeeply(Current.Range());
        while (Current.Kind != TokenKind.EndOfFile && !IsAtOuterFunction())
        {
            Advance();
        }

        _isUnwinding = true;
        return AsStatement(Skipped(start));
    }

    private bool IsAtOuterFunction()
    {
        var isInner = Previous.Kind is TokenKind.OpenBrace or TokenKind.Name;
        var holdsAnother = Peek(2).Kind == TokenKind.Func;
        return Current.Kind == TokenKind.Func && !isInner && !holdsAnother;
    }

    private ExpressionStatementSyntax SkipKeywordAssignment()
    {
        diagnostics.KeywordAsName(Current.Range());
        return AsStatement(SkipStatement(_rest));
    }

    private EmptyStatementSyntax SkipStrayElse()
    {
        diagnostics.ElseWithoutIf(Current.Range());
        return new EmptyStatementSyntax(Advance().Range());
    }

    private void SkipParameterList()
    {
        var close = 1;
        while (Peek(close).Kind is TokenKind.Local or TokenKind.Argument or TokenKind.Name or TokenKind.Comma)
        {
            close++;
        }

        var isList = Current.Kind == TokenKind.OpenParenthesis && Peek(close).Kind == TokenKind.CloseParenthesis;
        var isEmpty = close == 1;
        if (isList && (isEmpty || Peek(close + 1).Kind == TokenKind.OpenBrace))
        {
            diagnostics.ParameterList(Current.Range().To(Peek(close).Range()));
            SkipBalanced(TokenKind.OpenParenthesis, TokenKind.CloseParenthesis);
        }
    }

    /// <summary>
    /// Handles "continue;", "for (...)" and the like. These words are not reserved, so
    /// whatever parses as CPcode is left alone.
    /// </summary>
    private StatementSyntax? SkipForeignStatement()
    {
        if (Current.Kind != TokenKind.Name)
        {
            return null;
        }

        var word = Names.Key(Current.ToStringValue());
        var start = _rest;
        if (word == "continue" && Peek(1).Kind == TokenKind.Semicolon)
        {
            diagnostics.NotInLanguage(Current.Range(), ForeignSyntax.InsteadOfContinue);
            return AsStatement(SkipStatement(start));
        }

        if (ForeignSyntax.InsteadOfStatement(word) is not { } advice || IsAtOwnStatement())
        {
            return null;
        }

        diagnostics.NotInLanguage(Current.Range(), advice);
        if (advice == ForeignSyntax.InsteadOfFunction && Peek(1).Kind == TokenKind.Name)
        {
            return ParseFunction();
        }

        // Its body may hold "break", "case" or "return", none of which would make sense alone.
        Advance();
        while (
            Current.Kind
                is not (TokenKind.OpenBrace or TokenKind.Semicolon or TokenKind.CloseBrace or TokenKind.EndOfFile)
        )
        {
            SkipBalanced(TokenKind.OpenParenthesis, TokenKind.CloseParenthesis);
        }

        if (Current.Kind != TokenKind.CloseBrace)
        {
            SkipBalanced(TokenKind.OpenBrace, TokenKind.CloseBrace);
        }

        var skipped = AsStatement(Skipped(start));
        return Accept(TokenKind.Else) ? new BlockSyntax(skipped.Span, [skipped, ParseBody()]) : skipped;
    }

    /// <summary>Whether the current name starts an assignment, or any other statement that is valid CPcode.</summary>
    private bool IsAtOwnStatement()
    {
        if (Peek(1).Kind is TokenKind.Assign or TokenKind.OpenBracket)
        {
            return true;
        }

        var parsed = ExpressionGrammar.Assignable(_rest);
        return parsed.HasValue && tokens[parsed.Remainder.Position].Kind == TokenKind.Semicolon;
    }
}
