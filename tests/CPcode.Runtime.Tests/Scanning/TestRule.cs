using System.Text;
using CPcode.CompilerServices;
using CPcode.Patterns;

namespace CPcode.Runtime.Tests.Scanning;

internal delegate bool Validator(Execution execution, CpString hit, CpString before, CpString after);

/// <summary>A rule whose functions are delegates.</summary>
internal sealed record TestRule(string Name, params string[] Patterns)
{
    public static TestRule Card { get; } = new("card", @"\b\d{4}(?:[ -]\d{4}){3}\b");

    public string[] Keywords { get; init; } = [];

    public string[] Fields { get; init; } = [];

    public string[] Labels { get; init; } = [];

    public string[] LabeledPatterns { get; init; } = [];

    public string[] OtherLabels { get; init; } = [];

    public string Edges { get; init; } = "";

    public int Threshold { get; init; } = 1;

    public CPcode.Indexes.IndexFile? Index { get; init; }

    public Validator? Validate { get; init; }

    public Func<Execution, bool>? Run { get; init; }

    public string[] Reads { get; init; } = [];

    public bool KeepsArguments { get; init; }

    /// <summary>Whether the rule comes with its automata, as one from the compiler does.</summary>
    public bool IsCompiled { get; init; }

    public static implicit operator CpRule(TestRule rule) =>
        new CpRule(
            new RuleDefinition
            {
                Name = rule.Name,
                Patterns = ListOf(rule.Patterns),
                CompiledPatterns = rule.IsCompiled
                    ? PatternWriter.Write(
                        rule.Patterns.Select(pattern =>
                            PatternParser.Parse(Encoding.UTF8.GetBytes(pattern), PatternFlags.None, out _)!
                        )
                    )
                    : "",
                Keywords = ListOf(rule.Keywords),
                Fields = ListOf(rule.Fields),
                Labels = ListOf(rule.Labels),
                LabeledPatterns = ListOf(rule.LabeledPatterns),
                OtherLabels = ListOf(rule.OtherLabels),
                Edges = rule.Edges,
                Threshold = rule.Threshold,
                OpenIndex = rule.Index,
                Validate = rule.Validate is null
                    ? null
                    : new() { HostVariables = rule.Reads, KeepsArguments = rule.KeepsArguments },
                Run = rule.Run is null ? null : new() { HostVariables = rule.Reads },
                Load = execution => new Scope(execution, rule),
            }
        );

    public static CpList ListOf(params string[] items) => CpList.Create([.. items.Select(item => (CpValue)item)]);

    /// <summary>Loops until it is interrupted, and then says yes.</summary>
    public static bool Spin(Execution execution)
    {
        while (!execution.Tick("spin.cpc", 1, 1)) { }

        return true;
    }

    public CpScanner ToScanner(CpScannerOptions? options = null) => new([this], options);

    public string[] Find(string text) => [.. ToScanner().Scan(text).Findings.Select(finding => finding.Text)];

    private sealed class Scope(Execution execution, TestRule rule) : RuleScript(execution)
    {
        public override bool CallValidate(CpString hit, CpString before, CpString after) =>
            rule.Validate!(Execution, hit, before, after);

        public override bool CallRun() => rule.Run!(Execution);
    }
}
