namespace CPcode.Rules.Names;

/// <summary>
/// Finds people's names in English text. One network judges each word by its surroundings, a second corrects that by
/// the word's neighbors and other mentions, and adjacent words are joined.
/// <c>tools/CPcode.NameTrainer</c> makes its file.
/// </summary>
internal sealed class NameModel(BinaryReader reader)
{
    /// <summary>
    /// The chance from which a word counts. It is under a half, since a missed name costs more than a false one.
    /// </summary>
    private const float Threshold = 0.42f;

    private const float ChanceOfRepeat = 0.7f;

    private static readonly uint[] Particles =
    [
        .. "van von de der den del della di da das do dos du la le ter ten bin bint binti ibn ben al el y zu af ap"
            .Split(' ')
            .Select(particle => WordKey.Of(particle)),
    ];

    [ThreadStatic]
    private static Passage? _passage;

    private readonly Lexicon _lexicon = new(reader);
    private readonly Network _words = new(reader);
    private readonly Network _mentions = new(reader);

    /// <inheritdoc cref="CpFinder"/>
    public void Find(ReadOnlySpan<char> text, ICollection<CpSpan> found)
    {
        var passage = _passage ??= new();
        passage.Read(text, _lexicon, _words);
        var tokens = passage.Tokens;
        Span<ushort> rows = stackalloc ushort[FeatureList.Capacity];
        Name name = default;
        for (var index = 0; index < passage.Candidates.Length; index++)
        {
            var word = passage.Candidates[index];
            var features = MentionFeatures.Of(passage, index, rows);
            var chance = features.IsEmpty ? 0 : 1 / (1 + MathF.Exp(-word.LogOdds - _mentions.LogOdds(features)));
            if (chance < Threshold && MentionFeatures.RepeatsSureName(passage, index))
            {
                chance = ChanceOfRepeat;
            }

            if (chance < Threshold)
            {
                continue;
            }

            if (name.Chance == 0 || !AreJoined(tokens, name.Last, word.Token))
            {
                Report(name, tokens, found);
                name = new(word.Token, word.Token, chance);
            }

            name = name with { Last = word.Token, Chance = Math.Max(name.Chance, chance) };
        }

        Report(name, tokens, found);
    }

    /// <summary>
    /// Whether two words are of one name: on one line, with at most particles or initials between them.
    /// </summary>
    private static bool AreJoined(ReadOnlySpan<Token> tokens, int first, int second)
    {
        for (var index = first + 1; index <= second; index++)
        {
            var token = tokens[index];
            var isInitial = token.Kind == TokenKind.Initial && tokens[index + 1].Gap == Gap.Period;
            var belongs = index == second || isInitial || (token.IsWord && Particles.Contains(token.Key));
            if (!belongs || token.Gap is Gap.Wide or Gap.Wrap || index - first > 4)
            {
                return false;
            }
        }

        return true;
    }

    private static void Report(Name name, ReadOnlySpan<Token> tokens, ICollection<CpSpan> found)
    {
        foreach (var token in tokens[name.First..(name.Last + 1)])
        {
            // Initials alone name nobody.
            if (token.IsWord && token.Kind != TokenKind.Initial)
            {
                var (start, end) = (tokens[name.First].Start, tokens[name.Last].End);
                found.Add(new(start, end - start, Math.Min(99, (int)MathF.Round(100 * name.Chance))));
                return;
            }
        }
    }

    /// <summary>A name's first and last token, and the chance of its likeliest word.</summary>
    private readonly record struct Name(int First, int Last, float Chance);
}
