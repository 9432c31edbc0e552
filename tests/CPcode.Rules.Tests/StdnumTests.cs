using System.Diagnostics;
using System.Text;
using Xunit.Abstractions;

namespace CPcode.Rules.Tests;

/// <summary>Compares the rules with python-stdnum, on the numbers that <c>tests/stdnum/verdicts.py</c> makes up.</summary>
public sealed class StdnumTests(ITestOutputHelper output)
{
    private const string Python = "/usr/bin/python3";
    private const string Missing = $"Needs {Python} with Debian's package python3-stdnum.";

    private static readonly bool IsInstalled = File.Exists(Python) && Run("-c", "import stdnum").ExitCode == 0;

    [StdnumFact]
    public void Each_rule_agrees_with_stdnum_on_99_percent_of_1000_numbers()
    {
        Assert.True(IsInstalled, Missing);
        var (exitCode, lines) = Run(Repository.PathOf("tests/stdnum/verdicts.py"));
        Assert.Equal(0, exitCode);

        var kinds = lines
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => line.Split('\t'))
            .ToLookup(cells => cells[0], cells => (IsValid: cells[1] == "1", Label: cells[2], Number: cells[3]));

        Assert.Equal(55, kinds.Count);
        Assert.All(kinds, kind =>
        {
            var scanner = new CpScanner(ReadyRules.All.Where(rule => rule.Name == kind.Key));
            var wrong = kind.Where(test =>
                    !scanner
                        .Scan($"{test.Label}: {test.Number}")
                        .Findings.Select(finding => finding.Text)
                        .SequenceEqual(test.IsValid ? [test.Number] : [])
                )
                .ToList();
            output.WriteLine($"{kind.Key}: {kind.Count() - wrong.Count} of {kind.Count()}");

            Assert.Equal(1000, kind.Count());
            Assert.InRange(kind.Count(test => test.IsValid), 150, 850);
            Assert.True(
                wrong.Count <= 10,
                $"{kind.Key} differs on {wrong.Count} numbers, such as {string.Join(", ", wrong.Take(5))}."
            );
        });
    }

    private static (int ExitCode, string Output) Run(params string[] arguments)
    {
        using var process = Process.Start(
            new ProcessStartInfo(Python, arguments)
            {
                RedirectStandardOutput = true,
                StandardOutputEncoding = Encoding.UTF8,
            }
        )!;
        var text = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, text);
    }

    /// <summary>Skips the test where stdnum is missing, except in CI, where that is a failure.</summary>
    private sealed class StdnumFactAttribute : FactAttribute
    {
        public StdnumFactAttribute() =>
            Skip = IsInstalled || Environment.GetEnvironmentVariable("CI") == "true" ? null : Missing;
    }
}
