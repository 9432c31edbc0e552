using System.Text.RegularExpressions;
using CPcode.Compiler.Rules;
using CPcode.Compiler.Syntax;
using CPcode.Compiler.Text;
using CPcode.Compiler.Types;

namespace CPcode.Analyzers.Lints;

/// <summary>
/// Octal escapes, which C and regular expressions have, and CPcode's strings lack. <c>"\040"</c> is a NUL and "40",
/// in a pattern too. <c>"\303"</c> stays as it is written, which serves a pattern, but not a keyword.
/// </summary>
internal static class EscapeLints
{
    // The last branch passes over other escapes, so that "\\040" is not taken for one.
    private static readonly Regex Escape = new(@"\\(?<octal>0[0-7]{1,2}|[1-3][0-7]{2})|\\.", RegexOptions.Singleline);

    public static void Check(LintedScope scope)
    {
        var keywords = RuleSettings.Find(scope.Model.Scope, RuleSettings.Keywords);
        var strings = scope.Model.Scope.Tree.Tokens.Where(token => token.Kind == TokenKind.String);
        var keywordsInScript = keywords is { IsConfigured: false } ? scope.Places.OfValue(keywords).Span : default;
        var inScript = scope.Places.OfFile;
        foreach (var span in strings.Select(token => token.Range()))
        {
            CheckLiteral(inScript with { Span = span }, keywordsInScript.Contains(span));
        }

        foreach (var (global, value) in scope.Configured)
        {
            var inValues = scope.Places.OfName(global);
            foreach (var span in value.Lines.SelectMany(line => LiteralsIn(inValues.File, line, value.Value)))
            {
                CheckLiteral(inValues with { Span = span }, global == keywords);
            }
        }
    }

    /// <summary>The quoted parts of a line in a values file. Text without quotes has no escapes.</summary>
    private static IEnumerable<SourceSpan> LiteralsIn(SourceFile file, SourceSpan line, Constant? value)
    {
        SourceSpan[] parts = [line];
        if (value is ArrayConstant)
        {
            var keyEnd = IsQuoted(line)
                ? StringLiteral.FindEnd(file.Text, line.Start, line.End) ?? line.End
                : file.SplitWord(line).Word.End;
            parts = [SourceSpan.FromBounds(line.Start, keyEnd), file.Trim(SourceSpan.FromBounds(keyEnd, line.End))];
        }

        return parts.Where(IsQuoted);

        bool IsQuoted(SourceSpan part) => file.Text.At(part.Start) is '"' or '\'';
    }

    private static void CheckLiteral(SettingPlace literal, bool isKeyword)
    {
        foreach (Match escape in Escape.Matches(literal.File[literal.Span]))
        {
            var digits = escape.Groups["octal"].Value;
            var startsWithNul = digits is ['0', ..];
            if (digits.Length == 0 || !(startsWithNul || isKeyword))
            {
                continue;
            }

            var problem = startsWithNul
                ? $@"is a NUL byte and then '{digits.Substring(1)}'. Where that is meant, write the NUL as '\x00'"
                : @"stays as it is written. Where that is meant, write the backslash as '\\'";
            literal.Diagnostics.Add(
                LintKinds.OctalEscape,
                new SourceSpan(literal.Span.Start + escape.Index, escape.Length),
                $"A string has no octal escapes, so '{escape.Value}' {problem}.",
                $@"\x{Convert.ToInt32(digits, 8):x2}"
            );
        }
    }
}
