using CPcode.Compiler.Syntax;

namespace CPcode.Compiler.Formatting;

/// <summary>
/// Spaces and indents a simple statement, or the header of a compound one. It walks
/// tokens, so a chain may have any length.
/// </summary>
internal sealed class PhraseLayout(TokenWriter writer)
{
    public void WriteUpTo(int end, Placement placement, int indent)
    {
        // For each open bracket, the indent of the line that opened it.
        var brackets = new Stack<int>();
        TokenKind? previous = null;
        var followsUnary = false;
        while (writer.Next.Range().Start < end)
        {
            var token = writer.Next.Kind;
            if (previous is { } before)
            {
                var outerIndent = brackets.Count > 0 ? brackets.Peek() : indent;
                var lineIndent = Closes(token) ? brackets.Pop() : outerIndent + 1;
                writer.Write(
                    PlacementOf(before, token),
                    lineIndent,
                    followsUnary ? IsDoubleMinus(before, token) : IsSpaced(before, token)
                );
            }
            else
            {
                writer.Write(placement, indent);
            }

            if (Opens(token))
            {
                brackets.Push(writer.LineIndent);
            }

            followsUnary = token is TokenKind.Not or TokenKind.Complement or TokenKind.Minus && !EndsOperand(previous);
            previous = token;
        }
    }

    private static Placement PlacementOf(TokenKind before, TokenKind token)
    {
        var followsKeyword =
            before is TokenKind.If or TokenKind.While or TokenKind.Foreach or TokenKind.Func or TokenKind.Requires;
        var staysOnLine = followsKeyword || token == TokenKind.Semicolon || IsCallOrIndex(before, token);
        return staysOnLine ? Placement.SameLine : Placement.AsWritten;
    }

    private static bool IsSpaced(TokenKind before, TokenKind token) =>
        !Opens(before)
        && !Closes(token)
        && token is not (TokenKind.Comma or TokenKind.Semicolon)
        && !IsCallOrIndex(before, token);

    // "- -1" keeps its space, since "--1" looks like a decrement.
    private static bool IsDoubleMinus(TokenKind before, TokenKind token) =>
        before == TokenKind.Minus && token == TokenKind.Minus;

    private static bool IsCallOrIndex(TokenKind before, TokenKind token) => Opens(token) && EndsOperand(before);

    private static bool EndsOperand(TokenKind? kind) =>
        kind
            is (>= TokenKind.Name and <= TokenKind.Address)
                or TokenKind.Null
                or TokenKind.CloseParenthesis
                or TokenKind.CloseBracket;

    private static bool Opens(TokenKind kind) => kind is TokenKind.OpenParenthesis or TokenKind.OpenBracket;

    private static bool Closes(TokenKind kind) => kind is TokenKind.CloseParenthesis or TokenKind.CloseBracket;
}
