using System.Buffers;
using System.Text;

namespace CPcode.Scanning;

/// <summary>One form for all the ways in which a value is written.</summary>
internal static class CanonicalValue
{
    private const string Separators = " \t\r\n-./";
    private const int LongestIpAddress = 15;

    private static readonly SearchValues<char> InGroupedCode = SearchValues.Create(
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789" + Separators
    );

    public static string Of(CpFinding finding) => Of(finding.Decoded ?? Folded(finding.Text), finding.Rule);

    public static string Folded(string text) => Folding.Fold(Encoding.UTF8.GetBytes(text)).ToString();

    /// <summary>
    /// A number or a code loses its grouping and its case. In a secret, or an address, each character counts.
    /// </summary>
    /// <param name="text">The value, decoded and folded.</param>
    /// <param name="rule">The rule that finds it.</param>
    public static string Of(string text, CpRule rule)
    {
        var isIpAddress = text.Length <= LongestIpAddress && text.AsSpan().Count('.') == 3;
        var isExact = isIpAddress || text.AsSpan().ContainsAnyExcept(InGroupedCode) || rule.FindsSecrets;
        return isExact ? text : string.Concat(text.Where(char.IsAsciiLetterOrDigit)).ToUpperInvariant();
    }
}
