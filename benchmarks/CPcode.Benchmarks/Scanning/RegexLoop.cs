using System.Text.RegularExpressions;
using CPcode.Scanning;

namespace CPcode.Benchmarks.Scanning;

/// <summary>Compiled expressions, run one after another.</summary>
internal sealed class RegexLoop(IEnumerable<byte[]> patterns)
{
    private readonly Regex[] _expressions =
    [
        .. patterns.Select(pattern => new Regex(
            RealMail.Widen(pattern),
            RegexOptions.Compiled | RegexOptions.CultureInvariant
        )),
    ];

    public int Count(string text) => _expressions.Sum(expression => expression.Count(text));

    public Match[][] Matches(string text) =>
        Array.ConvertAll(_expressions, expression => expression.Matches(text).ToArray());

    /// <summary>Requires the same starts from a scanner of <see cref="PlainRule.ScannerOf"/>, and the same ends.</summary>
    public void RequireSameAs(CpScanner scanner, byte[] text)
    {
        var findings = scanner
            .Scan(text)
            .Findings.ToLookup(
                finding => finding.Rule.Name,
                finding => ((int)finding.Offset, (int)(finding.Offset + finding.Length))
            );
        foreach (var (index, matches) in Matches(RealMail.Widen(text)).Index())
        {
            // A finding is widened to whole characters.
            var expected = matches.Select(match =>
                (
                    Utf8Edges.CharacterAt(text, match.Index).Start,
                    Utf8Edges.CharacterAt(text, match.Index + match.Length - 1).End
                )
            );
            Agreement.Require(
                expected.SequenceEqual(findings[$"{index}"]),
                $"the scanner finds what Regex does for {_expressions[index]}"
            );
        }
    }
}
