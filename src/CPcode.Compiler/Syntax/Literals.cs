using System.Globalization;
using CPcode.Addresses;
using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Text;
using CPcode.Compiler.Types;

namespace CPcode.Compiler.Syntax;

internal static class Literals
{
    /// <summary>The value of a literal token, or null where it is invalid.</summary>
    public static Constant? Read(TokenKind kind, string text, SourceSpan span, DiagnosticBag? diagnostics = null) =>
        kind switch
        {
            TokenKind.Number => ReadNumber(text.Substring(span.Start, span.Length), span, diagnostics),
            TokenKind.Address => ReadAddress(text.Substring(span.Start, span.Length), span, diagnostics),
            TokenKind.String => StringLiteral.Read(text, span, diagnostics),
            _ => Constant.Null,
        };

    public static bool IsHex(string text) =>
        text.Length > 2
        && text[0] == '0'
        && text[1] is 'x' or 'X'
        && text.Skip(2, Characters.IsHexDigit) == text.Length;

    private static IntConstant? ReadNumber(string text, SourceSpan span, DiagnosticBag? diagnostics)
    {
        var isHex = IsHex(text);
        if (!isHex && !text.All(Characters.IsDigit))
        {
            diagnostics?.MalformedNumber(span);
            return null;
        }

        var digits = isHex ? text.Substring(2) : text;
        var style = isHex ? NumberStyles.AllowHexSpecifier : NumberStyles.None;
        if (!uint.TryParse(digits, style, CultureInfo.InvariantCulture, out var bits))
        {
            diagnostics?.NumberTooLarge(span);
            return null;
        }

        if (!isHex && text.Length > 1 && text[0] == '0')
        {
            diagnostics?.LeadingZero(span);
        }

        return new IntConstant(unchecked((int)bits));
    }

    private static AddressConstant? ReadAddress(string text, SourceSpan span, DiagnosticBag? diagnostics)
    {
        if (AddressText.TryParse(text, out var address))
        {
            return new AddressConstant(address);
        }

        diagnostics?.InvalidAddress(span);
        return null;
    }
}
