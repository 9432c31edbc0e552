using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>One pattern of a rule: where its hits may start, and how they end. Threads and scanners share it.</summary>
internal sealed class HitPattern(CpString source, Landmark[] landmarks, Func<FullDfa>? readAutomaton)
{
    public CpString Source => source;

    public PatternTree Tree => Parse(source);

    /// <summary>
    /// Whether it has a <c>^</c> or a <c>$</c> that means the start or the end of a line or of the text.
    /// </summary>
    public bool IsAnchored => source.Span.ContainsAny((byte)'^', (byte)'$') && HasAnchor(Tree.Root);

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

    private static bool HasAnchor(PatternNode node) =>
        node switch
        {
            AnchorNode anchor => anchor.Anchor
                is Anchor.TextStart
                    or Anchor.TextEnd
                    or Anchor.LineStart
                    or Anchor.LineEnd,
            SequenceNode sequence => sequence.Items.Any(HasAnchor),
            ChoiceNode choice => choice.Alternatives.Any(HasAnchor),
            GroupNode group => HasAnchor(group.Body),
            RepeatNode repeat => HasAnchor(repeat.Body),
            _ => false,
        };

    private static PatternTree Parse(CpString source) =>
        PatternParser.Parse(source.ToArray(), PatternFlags.None, out _)
        ?? throw new ArgumentException($"'{source}' is not a valid pattern.", nameof(source));
}
