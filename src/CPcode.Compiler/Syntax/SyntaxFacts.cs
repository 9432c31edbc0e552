using CPcode.Compiler.Text;
using Superpower.Model;

namespace CPcode.Compiler.Syntax;

internal static class SyntaxFacts
{
    public const string FeaturePrefix = "feature";
    public const string SystemPrefix = "system";

    public static readonly IReadOnlyDictionary<string, TokenKind> Keywords = new Dictionary<string, TokenKind>(
        StringComparer.OrdinalIgnoreCase
    )
    {
        ["break"] = TokenKind.Break,
        ["else"] = TokenKind.Else,
        ["foreach"] = TokenKind.Foreach,
        ["func"] = TokenKind.Func,
        ["if"] = TokenKind.If,
        ["inside"] = TokenKind.Inside,
        ["null"] = TokenKind.Null,
        ["requires"] = TokenKind.Requires,
        ["return"] = TokenKind.Return,
        ["while"] = TokenKind.While,
    };

    /// <summary>Longer spellings come first, since the longest token wins.</summary>
    public static readonly EquatableArray<(string Text, TokenKind Kind)> Punctuation =
    [
        ("<<", TokenKind.ShiftLeft),
        (">>", TokenKind.ShiftRight),
        ("<=", TokenKind.LessOrEqual),
        (">=", TokenKind.GreaterOrEqual),
        ("==", TokenKind.Equal),
        ("!=", TokenKind.NotEqual),
        ("&&", TokenKind.And),
        ("||", TokenKind.Or),
        ("(", TokenKind.OpenParenthesis),
        (")", TokenKind.CloseParenthesis),
        ("[", TokenKind.OpenBracket),
        ("]", TokenKind.CloseBracket),
        ("{", TokenKind.OpenBrace),
        ("}", TokenKind.CloseBrace),
        (",", TokenKind.Comma),
        (";", TokenKind.Semicolon),
        ("?", TokenKind.Question),
        (":", TokenKind.Colon),
        ("=", TokenKind.Assign),
        ("!", TokenKind.Not),
        ("~", TokenKind.Complement),
        ("*", TokenKind.Multiply),
        ("/", TokenKind.Divide),
        ("%", TokenKind.Remainder),
        ("+", TokenKind.Plus),
        ("-", TokenKind.Minus),
        ("<", TokenKind.Less),
        (">", TokenKind.Greater),
        ("&", TokenKind.BitAnd),
        ("^", TokenKind.BitXor),
        ("|", TokenKind.BitOr),
    ];

    private static readonly Dictionary<TokenKind, string> Spellings = Punctuation
        .Concat(Keywords.Select(keyword => (Text: keyword.Key, Kind: keyword.Value)))
        .ToDictionary(entry => entry.Kind, entry => entry.Text);

    public static string Spelling(this TokenKind kind) => Spellings[kind];

    public static bool IsKeyword(this TokenKind kind) => kind is >= TokenKind.Break and <= TokenKind.While;

    public static bool IsOrdering(this TokenKind kind) => kind is >= TokenKind.Less and <= TokenKind.GreaterOrEqual;

    /// <summary>How tightly a binary operator binds, from 1 up; 0 for any other token.</summary>
    public static int BinaryPrecedence(this TokenKind kind) =>
        kind switch
        {
            TokenKind.Multiply or TokenKind.Divide or TokenKind.Remainder => 10,
            TokenKind.Plus or TokenKind.Minus => 9,
            TokenKind.ShiftLeft or TokenKind.ShiftRight => 8,
            TokenKind.Less
            or TokenKind.LessOrEqual
            or TokenKind.Greater
            or TokenKind.GreaterOrEqual
            or TokenKind.Inside => 7,
            TokenKind.Equal or TokenKind.NotEqual => 6,
            TokenKind.BitAnd => 5,
            TokenKind.BitXor => 4,
            TokenKind.BitOr => 3,
            TokenKind.And => 2,
            TokenKind.Or => 1,
            _ => 0,
        };

    /// <summary>1 for the opener, -1 for the closer, and 0 for any other token.</summary>
    public static int Balance(this TokenKind kind, TokenKind opener, TokenKind closer)
    {
        if (kind == opener)
        {
            return 1;
        }

        return kind == closer ? -1 : 0;
    }

    public static SourceSpan Range(this Token<TokenKind> token) => new(token.Position.Absolute, token.Span.Length);
}
