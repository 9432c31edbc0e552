using System.Text;
using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Text;
using CPcode.Compiler.Types;

namespace CPcode.Compiler.Syntax;

internal static class StringLiteral
{
    // What may follow a backslash, and at the same index what the pair stands for.
    private const string EscapeLetters = "\\\"'nrtafv0";
    private const string EscapedBytes = "\\\"'\n\r\t\a\f\v\0";

    /// <summary>
    /// The offset after the closing quote, or null where there is none before <paramref name="limit"/>.
    /// </summary>
    public static int? FindEnd(string text, int start, int limit)
    {
        for (var i = start + 1; i < limit; i += text[i] == '\\' ? 2 : 1)
        {
            if (text[i] == text[start])
            {
                return i + 1;
            }
        }

        return null;
    }

    /// <summary>The bytes of a quoted literal, or null where it is invalid.</summary>
    public static StrConstant? Read(string text, SourceSpan span, DiagnosticBag? diagnostics)
    {
        var bytes = new StringBuilder(span.Length);
        var isValid = CheckEncoding(text, span, diagnostics);
        var i = span.Start + 1;
        while (i < span.End - 1)
        {
            if (text[i] == '\\' && text[i + 1] == 'x' && !HasHexPair(text, i + 2))
            {
                diagnostics?.InvalidEscape(new SourceSpan(i, 2));
                isValid = false;
            }

            CheckUnicodeEscape(text, i, diagnostics);
            i = Decode(text, i, bytes);
        }

        return isValid ? new StrConstant(bytes.ToString()) : null;
    }

    /// <summary>The source text that a range of a literal's bytes came from.</summary>
    public static SourceSpan Locate(string text, SourceSpan literal, int byteOffset, int byteCount)
    {
        var bytes = new StringBuilder();
        var (start, end) = (literal.Start + 1, literal.Start + 1);
        while (end < literal.End - 1 && bytes.Length < byteOffset + Math.Max(1, byteCount))
        {
            start = bytes.Length <= byteOffset ? end : start;
            end = Decode(text, end, bytes);
        }

        return SourceSpan.FromBounds(start, end);
    }

    /// <summary>Reports the first character that a decoder could not read.</summary>
    public static bool CheckEncoding(string text, SourceSpan span, DiagnosticBag? diagnostics)
    {
        for (var i = span.Start; i < span.End; i += char.IsSurrogatePair(text, i) ? 2 : 1)
        {
            var isLoneSurrogate = char.IsSurrogate(text[i]) && !char.IsSurrogatePair(text, i);
            if (text[i] == Characters.Replacement || isLoneSurrogate)
            {
                diagnostics?.WrongEncoding(new SourceSpan(i, 1));
                return false;
            }
        }

        return true;
    }

    private static void CheckUnicodeEscape(string text, int i, DiagnosticBag? diagnostics)
    {
        const int Length = 6;
        var startsEscape = text[i] == '\\' && text[i + 1] is 'u' or 'U';
        if (!startsEscape || !HasHexPair(text, i + 2) || !HasHexPair(text, i + 4))
        {
            return;
        }

        var character = (char)Convert.ToUInt16(text.Substring(i + 2, 4), 16);
        var isVisible = text[i + 1] == 'u' && (char.IsLetterOrDigit(character) || char.IsSymbol(character));
        diagnostics?.UnicodeEscape(new SourceSpan(i, Length), isVisible ? character.ToString() : null);
    }

    // Appends the bytes of one character or escape, and gives the offset after it.
    private static int Decode(string text, int i, StringBuilder bytes)
    {
        switch (text[i])
        {
            case '\\' when text[i + 1] == 'x' && HasHexPair(text, i + 2):
                bytes.Append((char)Convert.ToByte(text.Substring(i + 2, 2), 16));
                return i + 4;
            case '\\' when EscapeLetters.Contains(text[i + 1]):
                bytes.Append(EscapedBytes[EscapeLetters.IndexOf(text[i + 1])]);
                return i + 2;
            case '\r':
                bytes.Append('\n');
                return text[i + 1] == '\n' ? i + 2 : i + 1;
            case <= '\u007F':
                bytes.Append(text[i]);
                return i + 1;
            default:
                var length = char.IsSurrogatePair(text, i) ? 2 : 1;
                bytes.Append(StrConstant.FromText(text.Substring(i, length)).Bytes);
                return i + length;
        }
    }

    private static bool HasHexPair(string text, int i) =>
        Characters.IsHexDigit(text.At(i)) && Characters.IsHexDigit(text.At(i + 1));
}
