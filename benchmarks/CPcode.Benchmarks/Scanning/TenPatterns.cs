using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using BenchmarkDotNet.Attributes;

namespace CPcode.Benchmarks.Scanning;

/// <summary>The ten patterns over the real mail, with the starts of their matches.</summary>
public class TenPatterns : IDisposable
{
    private static readonly string PatternFile = Path.Combine(AppContext.BaseDirectory, "Scanning", "patterns.txt");

    private readonly string[] _patterns = File.ReadAllLines(PatternFile);
    private string _wide = "";
    private string _mailFile = "";
    private CpScanner _scanner = null!;
    private CpScanner _counter = null!;
    private RegexLoop _regexes = null!;
    private Hyperscan _hyperscan = null!;

    [GlobalSetup]
    public void SetUp()
    {
        (_wide, _mailFile) = (RealMail.Widen(RealMail.Raw), Path.GetTempFileName());
        File.WriteAllBytes(_mailFile, RealMail.Raw);
        _scanner = PlainRule.ScannerOf(_patterns.Select(Encoding.UTF8.GetBytes));
        _counter = new(_scanner.Rules, new() { FindingLimit = 1 });
        _regexes = new(_patterns.Select(Encoding.UTF8.GetBytes));
        _hyperscan = new(_patterns, findsStarts: true);
        _regexes.RequireSameAs(_scanner, RealMail.Raw);
        CheckCounter();
        CheckHyperscan();

        // ripgrep searches for the patterns as alternatives, so that a match of one hides those that it overlaps.
        var starts = RunRipgrep("--only-matching", "--byte-offset")
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => int.Parse(line.Split(':')[0], CultureInfo.InvariantCulture));
        var alternatives = new Regex(string.Join('|', _patterns), RegexOptions.Compiled);
        Agreement.Require(
            starts.SequenceEqual(alternatives.Matches(_wide).Select(match => match.Index)),
            "ripgrep finds what Regex does"
        );
    }

    /// <summary>Finds the start and end of every match and counts it, as the peers do.</summary>
    [Benchmark(Baseline = true)]
    public int ScannerCounting() => _counter.Scan(RealMail.Raw).Matches.Count;

    /// <summary>Also makes a finding of each match, with its text, line and column.</summary>
    [Benchmark]
    public int ScannerWithFindings() => _scanner.Scan(RealMail.Raw).Findings.Count;

    [Benchmark]
    public int HyperscanWithStarts()
    {
        var count = 0;
        _hyperscan.Scan(RealMail.Raw, (_, _, _, _, _) =>
        {
            count++;
            return 0;
        });
        return count;
    }

    [Benchmark]
    public int Ripgrep() => RunRipgrep("--count-matches").Length;

    [Benchmark]
    public int CompiledRegex() => _regexes.Count(_wide);

    [GlobalCleanup]
    public void Dispose()
    {
        _hyperscan.Dispose();
        File.Delete(_mailFile);
        GC.SuppressFinalize(this);
    }

    /// <summary>A rule that passes its limit of findings tells its count in a problem.</summary>
    private void CheckCounter()
    {
        var problems = _counter.Scan(RealMail.Raw).Problems;
        foreach (
            var (rule, count) in _scanner
                .Scan(RealMail.Raw)
                .Findings.CountBy(finding => finding.Rule)
                .Where(pair => pair.Value > 1)
        )
        {
            Agreement.Require(
                problems.Any(problem =>
                    problem.Rule == rule && problem.Reason.Contains($" of {count} ", StringComparison.Ordinal)
                ),
                "every match is counted"
            );
        }
    }

    /// <summary>Each match of Regex must lie in a report with its end, and each report must overlap a match.</summary>
    private void CheckHyperscan()
    {
        var reports = Array.ConvertAll(_patterns, _ => new Dictionary<int, int>());
        _hyperscan.Scan(RealMail.Raw, (pattern, start, end, _, _) =>
        {
            reports[pattern][(int)end] = (int)start;
            return 0;
        });

        foreach (var (matches, startByEnd) in _regexes.Matches(_wide).Zip(reports))
        {
            var covered = new bool[_wide.Length];
            Array.ForEach(matches, match => covered.AsSpan(match.Index, match.Length).Fill(true));
            Agreement.Require(
                matches.All(match =>
                    startByEnd.GetValueOrDefault(match.Index + match.Length, int.MaxValue) <= match.Index
                ),
                "Hyperscan finds each match"
            );
            Agreement.Require(
                startByEnd.All(report => covered.AsSpan(report.Value..report.Key).Contains(true)),
                "Hyperscan finds nothing else"
            );
        }
    }

    private string RunRipgrep(params string[] options)
    {
        string[] arguments =
        [
            "--no-config",
            "--no-unicode",
            "--text",
            "--threads=1",
            .. options,
            "--file",
            PatternFile,
            _mailFile,
        ];
        using var process = Process.Start(new ProcessStartInfo("rg", arguments) { RedirectStandardOutput = true })!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Agreement.Require(process.ExitCode == 0, "ripgrep finds matches");
        return output;
    }
}
