using BenchmarkDotNet.Attributes;
using CPcode.Rules;

namespace CPcode.Benchmarks.Scanning;

/// <summary>All default rules over each message's text, against their patterns alone.</summary>
public class DefaultRules
{
    private static readonly byte[][] Patterns =
    [
        .. ReadyRules
            .Default.SelectMany(rule => rule.Definition.Patterns)
            .Select(pattern => pattern.AsString().GetValueOrDefault().Span.ToArray()),
    ];

    private readonly CpScanner _scanner = new(ReadyRules.Default);
    private readonly RegexLoop _regexes = new(Patterns);
    private string[] _wide = [];

    [GlobalSetup]
    public void SetUp()
    {
        _wide = Array.ConvertAll(RealMail.Texts, text => RealMail.Widen(text));

        // Regex validates nothing, so the answers are compared before validation.
        var unvalidated = PlainRule.ScannerOf(Patterns);
        Array.ForEach(RealMail.Texts, text => _regexes.RequireSameAs(unvalidated, text));
    }

    [Benchmark(Baseline = true)]
    public int Scanner() => RealMail.Texts.Sum(text => _scanner.Scan(text).Findings.Count);

    [Benchmark]
    public int CompiledRegex() => _wide.Sum(_regexes.Count);
}
