using BenchmarkDotNet.Attributes;

namespace CPcode.Benchmarks.Scanning;

/// <summary>Lists of keywords over the real mail. Both have the same few real words, and are filled up with random ones that the mail lacks.</summary>
public class ManyKeywords
{
    private static readonly string[] RealWords =
    [
        "confidential",
        "password",
        "salary",
        "credit card",
        "internal use",
        "invoice",
        "secret",
        "proprietary",
    ];

    private CpScanner _few = null!;
    private CpScanner _many = null!;

    [GlobalSetup]
    public void SetUp()
    {
        (_few, _many) = (ScannerOf(100), ScannerOf(100_000));
        long[] Starts(CpScanner scanner) => [.. scanner.Scan(RealMail.Raw).Findings.Select(finding => finding.Offset)];
        Agreement.Require(
            Starts(_few) is [_, ..] starts && starts.SequenceEqual(Starts(_many)),
            "both lists find the same"
        );
    }

    [Benchmark(Baseline = true)]
    public int Hundred() => _few.Scan(RealMail.Raw).Findings.Count;

    [Benchmark]
    public int HundredThousand() => _many.Scan(RealMail.Raw).Findings.Count;

    private static CpScanner ScannerOf(int count)
    {
        var random = new Random(1);
        var fillers = Enumerable
            .Range(0, count - RealWords.Length)
            .Select(_ => random.GetString("abcdefghijklmnopqrstuvwxyz", random.Next(7, 13)));
        return new([PlainRule.OfKeywords(RealWords.Concat(fillers))]);
    }
}
