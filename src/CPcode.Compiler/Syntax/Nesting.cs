using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Text;
using Superpower.Model;

namespace CPcode.Compiler.Syntax;

/// <summary>Bounds nesting before anything recurses, since a stack overflow would end the IDE's process.</summary>
internal static class Nesting
{
    /// <summary>Turns the token at which an expression gets too deep into an error token, once in each statement.</summary>
    public static void Bound(Token<TokenKind>[] tokens, DiagnosticBag diagnostics)
    {
        var (brackets, questions, isReported) = (0, 0, false);
        for (var i = 0; i < tokens.Length; i++)
        {
            (brackets, questions, isReported) = tokens[i].Kind switch
            {
                TokenKind.OpenParenthesis or TokenKind.OpenBracket => (brackets + 1, questions, isReported),
                TokenKind.CloseParenthesis or TokenKind.CloseBracket => (
                    Math.Max(0, brackets - 1),
                    questions,
                    isReported
                ),
                TokenKind.Question => (brackets, questions + 1, isReported),
                TokenKind.Colon => (brackets, Math.Max(0, questions - 1), isReported),
                TokenKind.Semicolon or TokenKind.OpenBrace or TokenKind.CloseBrace or TokenKind.EndOfFile => (
                    0,
                    0,
                    false
                ),
                _ => (brackets, questions, isReported),
            };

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
