using CPcode.Addresses;
using CPcode.Compiler.Text;

namespace CPcode.Compiler.Syntax;

/// <summary>Finds where an address literal ends, or text that was plainly meant as one.</summary>
internal static class AddressScanner
{
    // Longer than any address, and bounds the work for each token.
    private const int LongestRun = 64;

    /// <summary>
    /// The end of the address at <paramref name="start"/>, or <paramref name="start"/> where there is none.
    /// </summary>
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
        while (end - start < LongestRun && IsAddressPart(text.At(end)))
        {
            if (text[end] == ':')
            {
                colons++;
            }

            end++;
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
            if (splitsWord || !restFitsConditional)
            {
                continue;
            }

            if (AddressText.TryParse(run.Substring(0, length), out var address) && address.Kind != AddressKind.Ipv4Net)
            {
                return address.Kind == AddressKind.Ipv6Host ? SkipPrefix(text, start + length) : start + length;
            }
        }

        // One colon more may join a scope to its member, as in "x ? 1:feed:beef".
        var couldBeOtherTokens = openQuestions > 0 && colons <= openQuestions + 1;
        return couldBeOtherTokens ? start : text.Skip(end, c => c is ':' or '.' || Characters.IsNamePart(c));
    }

    private static bool IsAddressPart(char c) => c is ':' or '.' || Characters.IsHexDigit(c);

    private static int? SkipDottedQuad(string text, int start)
    {
        const int Dots = 3;
        if (!Characters.IsDigit(text.At(start)))
        {
            return null;
        }

        var end = text.Skip(start, Characters.IsDigit);
        for (var dot = 0; dot < Dots; dot++)
        {
            if (text.At(end) != '.' || !Characters.IsDigit(text.At(end + 1)))
            {
                return null;
            }

            end = text.Skip(end + 1, Characters.IsDigit);
        }

        return text.At(end) == '.' || Characters.IsNamePart(text.At(end)) ? null : end;
    }

    private static int SkipPrefix(string text, int end) =>
        text.At(end) == '/' && Characters.IsDigit(text.At(end + 1)) ? text.Skip(end + 1, Characters.IsNamePart) : end;
}
