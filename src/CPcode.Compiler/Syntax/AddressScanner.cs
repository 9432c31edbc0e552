using CPcode.Addresses;
using CPcode.Compiler.Text;

namespace CPcode.Compiler.Syntax;

/// <summary>Finds where an address literal ends, or text that was plainly meant as one.</summary>
internal static class AddressScanner
{
    // Longer than any address, and bounds the work for each token.
    private const int LongestRun = 64;

    /// <summary>The end of the address at <paramref name="start"/>, or <paramref name="start"/> where there is none.</summary>
    public static int Scan(string text, int start, int openQuestions)
    {
        if (text[start] != ':' && !Characters.IsHexDigit(text[start]))
        {
            return start;
        }

        if (SkipDottedQuad(text, start) is { } host)
        {
            var mask = text.At(host) == ':' ? SkipDottedQuad(text, host + 1) : null;
            return mask ?? SkipPrefix(text, host);
        }

        return ScanColonForm(text, start, openQuestions);
    }

    private static int ScanColonForm(string text, int start, int openQuestions)
    {
        var (end, colons) = (start, 0);
        for (; end - start < LongestRun && (text.At(end) is ':' or '.' || Characters.IsHexDigit(text.At(end))); end++)
        {
            colons += text[end] == ':' ? 1 : 0;
        }

        if (colons < 2)
        {
            return start;
        }

        var run = text.Substring(start, end - start);
        for (var length = run.Length; length >= 2; length--)
        {
            var splitsWord = Characters.IsNamePart(run[length - 1]) && Characters.IsNamePart(text.At(start + length));
            var restFitsConditional =
                length == run.Length || (run[length] == ':' && run.Skip(length).Count(c => c == ':') <= openQuestions);
            if (
                !splitsWord
                && restFitsConditional
                && AddressText.TryParse(run.Substring(0, length), out var address)
                && address.Kind != AddressKind.Ipv4Net
            )
            {
                return address.Kind == AddressKind.Ipv6Host ? SkipPrefix(text, start + length) : start + length;
            }
        }

        // One colon more may join a scope to its member, as in "x ? 1:feed:beef".
        var couldBeOtherTokens = openQuestions > 0 && colons <= openQuestions + 1;
        return couldBeOtherTokens ? start : text.Skip(end, c => c is ':' or '.' || Characters.IsNamePart(c));
    }

    private static int? SkipDottedQuad(string text, int start)
    {
        var end = start;
        for (var part = 0; part < 4; part++)
        {
            if ((part > 0 && text.At(end++) != '.') || !Characters.IsDigit(text.At(end)))
            {
                return null;
            }

            end = text.Skip(end, Characters.IsDigit);
        }

        return text.At(end) == '.' || Characters.IsNamePart(text.At(end)) ? null : end;
    }

    private static int SkipPrefix(string text, int end) =>
        text.At(end) == '/' && Characters.IsDigit(text.At(end + 1)) ? text.Skip(end + 1, Characters.IsNamePart) : end;
}
