using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Text;
using Superpower.Model;

namespace CPcode.Compiler.Syntax;

/// <summary>Bounds nesting before anything recurses, since a stack overflow would end the IDE's process.</summary>
internal static class Nesting
{
    /// <summary>
    /// Turns the token at which an expression gets too deep into an error token, once in each statement.
    /// </summary>
    public static void Bound(Token<TokenKind>[] tokens, DiagnosticBag diagnostics)
    {
        var (brackets, questions, isReported) = (0, 0, false);
        for (var i = 0; i < tokens.Length; i++)
        {
            switch (tokens[i].Kind)
            {
                case TokenKind.OpenParenthesis or TokenKind.OpenBracket:
                    brackets++;
                    break;
                case TokenKind.CloseParenthesis or TokenKind.CloseBracket when brackets > 0:
                    brackets--;
                    break;
                case TokenKind.Question:
                    questions++;
                    break;
                case TokenKind.Colon when questions > 0:
                    questions--;
                    break;
                case TokenKind.Semicolon or TokenKind.OpenBrace or TokenKind.CloseBrace or TokenKind.EndOfFile:
                    (brackets, questions, isReported) = (0, 0, false);
                    break;
            }

            if (brackets + questions > SourceLimits.Nesting)
            {
                if (!isReported)
                {
                    diagnostics.NestedTooDeeply(tokens[i].Range());
                }

                tokens[i] = new Token<TokenKind>(TokenKind.Error, tokens[i].Span);
                isReported = true;
            }
        }
    }
}
