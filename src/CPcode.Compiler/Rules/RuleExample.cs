using System.Text.RegularExpressions;
using CPcode.Compiler.Syntax;
using CPcode.Compiler.Text;
using CPcode.Compiler.Types;

namespace CPcode.Compiler.Rules;

/// <summary>A <c>@match</c> or <c>@nomatch</c> line with its text, or its <c>-file</c> form with a path.</summary>
internal sealed record RuleExample(bool ShouldMatch, bool IsFile, string Written, SourceSpan Span)
{
    private static readonly Regex Line = new(
        @"^##+\s*@(no)?match(-file)?(?:\s+(.*?))?\s*$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    );
    private static readonly Regex HexEscape = new(@"\\x([0-9A-Fa-f]{2})");

    /// <summary>The text to scan. <c>\xHH</c> is the one escape, so that paths and JSON can be written as they are.</summary>
    public byte[] Bytes =>
        new StrConstant(
            HexEscape.Replace(StrConstant.FromText(Written).Bytes, escape =>
                ((char)Convert.ToByte(escape.Groups[1].Value, 16)).ToString()
            )
        ).ToArray();

    /// <summary>The examples anywhere in a file: one that a blank line parts from its function must not go untested.</summary>
    public static IEnumerable<RuleExample> In(SyntaxTree tree) =>
        from token in tree.Tokens
        where token.Kind == TokenKind.Comment
        let match = Line.Match(token.ToStringValue())
        where match.Success
        select new RuleExample(!match.Groups[1].Success, match.Groups[2].Success, match.Groups[3].Value, token.Range());
}
