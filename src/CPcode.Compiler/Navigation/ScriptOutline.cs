using CPcode.Compiler.Syntax;
using CPcode.Compiler.Text;
using Superpower.Model;

namespace CPcode.Compiler.Navigation;

/// <summary>Says what surrounds an offset in a script. It relies on tokens, which half-typed code still has.</summary>
internal sealed class ScriptOutline
{
    private readonly SyntaxTree _tree;
    private readonly List<SourceSpan> _functions = [];

    public ScriptOutline(SyntaxTree tree)
    {
        _tree = tree;
        Tokens = [.. tree.Tokens.Where(token => token.Kind != TokenKind.Comment)];
        for (var i = 0; i < tree.Statements.Length; i++)
        {
            if (tree.Statements[i] is FunctionSyntax function)
            {
                var next =
                    i + 1 < tree.Statements.Length ? tree.Statements[i + 1].Span.Start : tree.File.Text.Length + 1;
                _functions.Add(
                    IsClosed(function)
                        ? function.Span
                        : SourceSpan.FromBounds(function.Span.Start, Math.Max(next, function.Span.End))
                );
            }
        }
    }

    /// <summary>The tokens without the comments.</summary>
    public IReadOnlyList<Token<TokenKind>> Tokens { get; }

    /// <summary>The start of the function around an offset, or null at the top level.</summary>
    public int? BodyAt(int offset)
    {
        var last = _functions.CountWhile(span => span.Start <= offset) - 1;
        return last >= 0 && offset < _functions[last].End ? _functions[last].Start : null;
    }

    public bool IsInStringOrComment(int offset) => _tree.Tokens.Any(token => IsTextAround(token, offset));

    /// <summary>The index of the last token that ends at or before an offset, or -1.</summary>
    public int TokenBefore(int offset) =>
        Tokens.CountWhile(token => token.Kind != TokenKind.EndOfFile && token.Range().End <= offset) - 1;

    public TokenKind KindAt(int index) => index >= 0 && index < Tokens.Count ? Tokens[index].Kind : TokenKind.EndOfFile;

    /// <summary>
    /// The name of the innermost call that is open at an offset, and the index of the argument there.
    /// </summary>
    public (SourceSpan Name, int Argument)? CallAt(int offset)
    {
        var (depth, commas) = (0, 0);
        for (var i = TokenBefore(offset); !BoundsStatement(KindAt(i)); i--)
        {
            switch (KindAt(i))
            {
                case TokenKind.CloseParenthesis or TokenKind.CloseBracket:
                    depth++;
                    break;
                case TokenKind.OpenParenthesis or TokenKind.OpenBracket when depth > 0:
                    depth--;
                    break;
                case TokenKind.OpenParenthesis when KindAt(i - 1) is TokenKind.Name or TokenKind.ScopedName:
                    return (Tokens[i - 1].Range(), commas);
                case TokenKind.OpenParenthesis or TokenKind.OpenBracket:
                    commas = 0;
                    break;
                case TokenKind.Comma when depth == 0:
                    commas++;
                    break;
            }
        }

        return null;
    }

    private static bool BoundsStatement(TokenKind kind) =>
        kind is TokenKind.EndOfFile or TokenKind.Semicolon or TokenKind.OpenBrace or TokenKind.CloseBrace;

    private bool IsTextAround(Token<TokenKind> token, int offset)
    {
        var span = token.Range();
        if (span.Start >= offset)
        {
            return false;
        }

        return token.Kind switch
        {
            TokenKind.String => offset < span.End,
            TokenKind.Comment => offset <= span.End,
            TokenKind.Error => offset <= span.End && _tree.File.Text[span.Start] is '"' or '\'',
            _ => false,
        };
    }

    private bool IsClosed(FunctionSyntax function)
    {
        var first = TokenBefore(function.Span.Start) + 1;
        var kinds = Enumerable.Range(first, TokenBefore(function.Span.End) + 1 - first).ToLookup(KindAt);
        return kinds[TokenKind.OpenBrace].Count() <= kinds[TokenKind.CloseBrace].Count();
    }
}
