using System.Diagnostics;
using System.Text;
using Xunit.Abstractions;

namespace CPcode.Rules.Tests;

/// <summary>Compares the rules with Python libraries, on the values that a script for each library makes up.</summary>
public sealed class JudgeTests(ITestOutputHelper output)
{
    private const string Python = "/usr/bin/python3";

    [JudgeFact("stdnum")]
    public void Each_rule_agrees_with_stdnum_on_99_percent_of_1000_numbers() =>
        AssertAgreement("tests/stdnum/verdicts.py", ruleCount: 55);

    [JudgeFact("phonenumbers")]
    public void The_phone_rule_agrees_with_phonenumbers_on_99_percent_of_1000_numbers() =>
        AssertAgreement("tests/CPcode.Rules.Tests/Judges/phone_numbers.py", ruleCount: 1);

    [JudgeFact("passlib")]
    public void The_hash_rule_agrees_with_passlib_on_99_percent_of_1000_hashes() =>
        AssertAgreement("tests/CPcode.Rules.Tests/Judges/password_hashes.py", ruleCount: 1);

    private void AssertAgreement(string script, int ruleCount)
    {
        var (exitCode, lines) = Run(Repository.PathOf(script));
        Assert.Equal(0, exitCode);

        var kinds = lines
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => line.Split('\t'))
            .ToLookup(cells => cells[0], cells => (IsValid: cells[1] == "1", Label: cells[2], Number: cells[3]));

        Assert.Equal(ruleCount, kinds.Count);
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

    /// <summary>Skips the test where its library is missing, except in CI, where that is a failure.</summary>
    private sealed class JudgeFactAttribute : FactAttribute
    {
        public JudgeFactAttribute(string library)
        {
            var isInstalled = File.Exists(Python) && Run("-c", $"import {library}").ExitCode == 0;
            if (!isInstalled && Environment.GetEnvironmentVariable("CI") != "true")
            {
                Skip = $"Needs {Python} with Debian's package python3-{library}.";
            }
        }
    }
}
