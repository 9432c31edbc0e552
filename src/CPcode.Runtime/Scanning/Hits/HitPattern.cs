using CPcode.CompilerServices;
using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>One pattern of a rule: where its hits may start, and how they end. Threads and scanners share it.</summary>
internal sealed class HitPattern(CpString source, Landmark[] landmarks, Func<FullDfa>? readAutomaton)
{
    public Landmark[] Landmarks => landmarks;

    public HitAutomaton Automaton => field ??= readAutomaton is null ? new(Parse(source)) : new(readAutomaton());

    public static HitPattern[] AllOf(RuleDefinition rule)
    {
        var reader = new PatternReader(Convert.FromBase64String(rule.CompiledPatterns));
        var isCompiled = rule.CompiledPatterns.Length > 0 && reader.Number() == PatternWriter.Version;
        var patterns = new HitPattern[rule.Patterns.Count];
        for (var i = 0; i < patterns.Length; i++)
        {
            var source = rule.Patterns[i].AsString().GetValueOrDefault();
            patterns[i] = isCompiled
                ? new(source, reader.Landmarks(), reader.Automaton())
                : new(source, LandmarkChooser.Choose(Parse(source)), null);
        }

        return patterns;
    }

    private static PatternTree Parse(CpString source) =>
        PatternParser.Parse(source.ToArray(), PatternFlags.None, out _)
        ?? throw new ArgumentException($"'{source}' is not a valid pattern.", nameof(source));
}
