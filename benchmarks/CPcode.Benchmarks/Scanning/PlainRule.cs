using System.Text;
using CPcode.CompilerServices;
using CPcode.Patterns;

namespace CPcode.Benchmarks.Scanning;

/// <summary>Makes a rule without functions, with the tables that the compiler would store for it.</summary>
internal sealed class PlainRule(Execution execution) : RuleScript(execution)
{
    public static CpRule OfPattern(string name, byte[] pattern) =>
        new RuleDefinition
        {
            Name = name,
            Patterns = CpList.Create([new CpString(pattern)]),
            CompiledPatterns = PatternWriter.Write([PatternParser.Parse(pattern, PatternFlags.None, out _)!]),
            Load = execution => new PlainRule(execution),
        }.ToRule();

    public static CpRule OfKeywords(IEnumerable<string> keywords) =>
        new RuleDefinition
        {
            Name = "keywords",
            Keywords = CpList.Create([
                .. keywords.Select(keyword => (CpValue)new CpString(Encoding.UTF8.GetBytes(keyword))),
            ]),
            Load = execution => new PlainRule(execution),
        }.ToRule();

    /// <summary>A scanner that keeps every match of each pattern, as a finding of the rule named by its index.</summary>
    public static CpScanner ScannerOf(IEnumerable<byte[]> patterns) =>
        new(patterns.Select((pattern, index) => OfPattern($"{index}", pattern)), new() { FindingLimit = int.MaxValue });
}
