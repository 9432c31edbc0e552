using System.Text;
using CPcode.CompilerServices;

namespace CPcode.Benchmarks.Scanning;

/// <summary>Makes a rule without functions.</summary>
internal sealed class PlainRule(Execution execution) : RuleScript(execution)
{
    public static CpRule OfKeywords(IEnumerable<string> keywords) =>
        new CpRule(
            new RuleDefinition
            {
                Name = "keywords",
                Keywords = CpList.Create([
                    .. keywords.Select(keyword => (CpValue)new CpString(Encoding.UTF8.GetBytes(keyword))),
                ]),
                Load = execution => new PlainRule(execution),
            }
        );
}
