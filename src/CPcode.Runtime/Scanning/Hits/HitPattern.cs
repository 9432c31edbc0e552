using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>One pattern of a rule: where its hits may start, and how they end. Threads and scanners share it.</summary>
internal sealed class HitPattern(CpString source, Landmark[] landmarks, Func<FullDfa>? readAutomaton)
{
    public CpString Source => source;

    public PatternTree Tree => Parse(source);

    public Landmark[] Landmarks => landmarks;

    public HitAutomaton Automaton => field ??= readAutomaton is null ? new(Tree) : new(readAutomaton());

    /// <param name="sources">The expressions.</param>
    /// <param name="compiled">What the compiler made of them, or nothing.</param>
    /// <param name="neighbors">The bytes that may touch a hit, if that is known.</param>
    public static HitPattern[] AllOf(CpList sources, string compiled, ByteSet? neighbors)
    {
        var reader = new PatternReader(Convert.FromBase64String(compiled));
        var isCompiled = compiled.Length > 0;
        var patterns = new HitPattern[sources.Count];
        for (var i = 0; i < patterns.Length; i++)
        {
            var source = sources[i].AsString().GetValueOrDefault();
            patterns[i] = isCompiled
                ? new(source, reader.Landmarks(), reader.Automaton())
                : new(source, LandmarkChooser.Choose(Parse(source), neighbors), null);
        }

        return patterns;
    }

    private static PatternTree Parse(CpString source) =>
        PatternParser.Parse(source.ToArray(), PatternFlags.None, out _)
        ?? throw new ArgumentException($"'{source}' is not a valid pattern.", nameof(source));
}
