namespace CPcode.Rules.Names;

/// <summary>
/// What the second network sees: the first one's opinions of a word, of its neighbors, and of the same word elsewhere.
/// After "I am Ann Brook", it finds the name in "Brook is away".
/// </summary>
internal static class MentionFeatures
{
    public const int RowBits = 11;

    /// <summary>
    /// The chars within which another mention counts. It is less than the scanner's stretches overlap by, so that their
    /// edges change no result.
    /// </summary>
    private const int Reach = 3500;

    private const int MentionsOnEachSide = 6;
    private const float Hopeless = -7;
    private const int None = -1;

    /// <summary>Gives nothing for a word that no further evidence could make a name.</summary>
    public static ReadOnlySpan<ushort> Of(Passage passage, int index, Span<ushort> rows)
    {
        var word = passage.Candidates[index];
        if (word.LogOdds < Hopeless)
        {
            return [];
        }

        var tokens = passage.Tokens;
        var token = tokens[word.Token];
        var (own, kind) = (Grade(word.LogOdds), (int)token.Kind);
        var features = new FeatureList(rows, RowBits);
        features.Add(own);
        features.Add(kind);
        features.Add(token.Facts.CapitalShare / 2, kind);
        features.Add(token.Facts.Person / 2);

        var (best, sum, count) = OtherMentions(passage, index);
        features.Add(count > 0 ? Grade(best) : None);
        features.Add(count > 0 ? Grade(best) / 2 : None, kind);
        features.Add(count > 0 ? Grade(sum / count) : None);
        features.Add(Math.Min(count, 4));

        for (var side = -1; side <= 1; side += 2)
        {
            var gap = (int)tokens[word.Token + Math.Max(side, 0)].Gap;
            var near = CandidateAt(passage, index, side);
            var grade = near == None ? None : Grade(passage.Candidates[near].LogOdds);
            features.Add(grade);
            features.Add(grade >> 1, gap);
            features.Add(grade >> 2, ((int)tokens[word.Token + side].Kind << 4) | kind);
            features.Add(near == None ? None : Grade(OtherMentions(passage, near).Best) / 2);

            // Names come in lists, as in "Ann, Bo and Cy".
            var far = CandidateAt(passage, index, 2 * side);
            var between = tokens[word.Token + side];
            var link = between.Kind == TokenKind.Sign || between.Facts.Frequency == 7 ? (int)between.Key : 0;
            features.Add(far == None ? None : Grade(passage.Candidates[far].LogOdds) / 2);
            features.Add(far == None ? None : Grade(passage.Candidates[far].LogOdds) / 5, far == None ? 0 : link);
        }

        return features.Rows;
    }

    private static int Grade(float logOdds) => (int)Math.Clamp(logOdds + 7, 0, 14);

    /// <summary>The candidate that is so many tokens from another, if there is one.</summary>
    private static int CandidateAt(Passage passage, int index, int distance)
    {
        var candidates = passage.Candidates;
        var last = Math.Min(candidates.Length - 1, index + Math.Max(distance, 0));
        for (var other = Math.Max(0, index + Math.Min(distance, 0)); other <= last; other++)
        {
            if (candidates[other].Token == candidates[index].Token + distance)
            {
                return other;
            }
        }

        return None;
    }

    private static (float Best, float Sum, int Count) OtherMentions(Passage passage, int index)
    {
        var candidates = passage.Candidates;
        var tokens = passage.Tokens;
        var start = tokens[candidates[index].Token].Start;
        var (best, sum, count) = (Hopeless, 0f, 0);
        for (var side = -1; side <= 1; side += 2)
        {
            var other = index;
            for (var step = 0; step < MentionsOnEachSide; step++)
            {
                other = side < 0 ? candidates[other].Previous : candidates[other].Next;
                if (other == None || Math.Abs(tokens[candidates[other].Token].Start - start) > Reach)
                {
                    break;
                }

                (best, sum, count) = (
                    Math.Max(best, candidates[other].LogOdds),
                    sum + candidates[other].LogOdds,
                    count + 1
                );
            }
        }

        return (best, sum, count);
    }
}
