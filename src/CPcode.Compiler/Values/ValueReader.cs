using System.Globalization;
using CPcode.Addresses;
using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Syntax;
using CPcode.Compiler.Text;
using CPcode.Compiler.Types;

namespace CPcode.Compiler.Values;

/// <summary>Reads single values: a literal, or else the text as it stands.</summary>
internal sealed class ValueReader(SourceFile file, DiagnosticBag diagnostics)
{
    /// <summary>The value of trimmed text that is not empty, or null after an error.</summary>
    public Constant? Read(SourceSpan span)
    {
        if (!IsQuoted(span))
        {
            return ReadBare(span);
        }

        if (QuotedPart(span) is not { } quoted)
        {
            return null;
        }

        if (quoted.End < span.End)
        {
            diagnostics.TextAfterQuotedValue(file.Trim(SourceSpan.FromBounds(quoted.End, span.End)));
            return null;
        }

        return StringLiteral.Read(file.Text, quoted, diagnostics);
    }

    public (Constant? Key, Constant? Value) ReadPair(SourceSpan line)
    {
        var firstPart = IsQuoted(line) ? QuotedPart(line) : file.SplitWord(line).Word;
        if (firstPart is not { } key)
        {
            return default;
        }

        if (key.End == line.End)
        {
            diagnostics.KeyWithoutValue(key);
            return default;
        }

        return (Read(key), Read(file.Trim(SourceSpan.FromBounds(key.End, line.End))));
    }

    private bool IsQuoted(SourceSpan span) => file.Text[span.Start] is '"' or '\'';

    private SourceSpan? QuotedPart(SourceSpan span)
    {
        if (StringLiteral.FindEnd(file.Text, span.Start, span.End) is { } end)
        {
            return SourceSpan.FromBounds(span.Start, end);
        }

        diagnostics.UnterminatedString(span);
        return null;
    }

    private Constant? ReadBare(SourceSpan span)
    {
        var text = file[span];
        var digits = text[0] == '-' ? text.Substring(1) : text;
        if (digits.Length > 0 && digits.All(Characters.IsDigit))
        {
            var hasLeadingZero = digits.Length > 1 && digits[0] == '0';
            if (
                !hasLeadingZero
                && int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number)
            )
            {
                return new IntConstant(number);
            }

            diagnostics.DigitsNeedQuotes(span);
            return null;
        }

        if (
            Literals.IsHex(digits)
            && Literals.Read(TokenKind.Number, digits, new SourceSpan(0, digits.Length)) is IntConstant hex
        )
        {
            return text[0] == '-' ? new IntConstant(unchecked(-hex.Value)) : hex;
        }

        if (AddressText.TryParse(text, out var address))
        {
            return new AddressConstant(address);
        }

        if (text.Equals("null", StringComparison.OrdinalIgnoreCase))
        {
            return Constant.Null;
        }

        if (!StringLiteral.CheckEncoding(file.Text, span, diagnostics))
        {
            return null;
        }

        if (Suspicion(text, digits) is { } reason)
        {
            diagnostics.SuspectValue(span, reason);
        }

        return StrConstant.FromText(text);
    }

    private static string? Suspicion(string text, string unsigned)
    {
        var (dots, colons) = (text.Count(c => c == '.'), text.Count(c => c == ':'));
        var isNumeric =
            unsigned.Any(Characters.IsDigit) && unsigned.All(c => Characters.IsDigit(c) || c is '.' or ',' or '+');
        var isLikeIpv4 = dots >= 2 && text.All(c => Characters.IsDigit(c) || c is '.' or '/' or ':' or ' ');
        var hasManyColons = colons >= 4 || text.Contains("::");
        var isLikeColonForm = hasManyColons && text.All(c => Characters.IsHexDigit(c) || c is '.' or '/' or ':');
        return text switch
        {
            _ when text.Contains(" #") || text.Contains("\t#") =>
                "holds what looks like a comment, and a comment needs a line of its own",
            _ when isLikeIpv4 || isLikeColonForm => "looks like a mistyped address",
            _ when isNumeric || unsigned.StartsWith("0x", StringComparison.OrdinalIgnoreCase) =>
                "looks like a mistyped number",
            _ when Characters.IsCurlyQuote(text[0]) => "starts with a curly quote, which stays part of it",
            _ => null,
        };
    }
}
