namespace CPcode.Rules.Names;

/// <summary>
/// What the second network sees: the first one's opinions of a word, of its neighbors, and of the same word elsewhere.
/// After "I am Ann Brook", it finds the name in "Brook is away".
/// </summary>
internal static class MentionFeatures
{
    private const int HashedRows = 768;

    /// <summary>
    /// The chars within which another mention counts. It is less than the scanner's stretches overlap by, so that their
    /// edges change no result.
    /// </summary>
    private const int Reach = 3500;

    private const int MentionsOnEachSide = 6;
    private const float Hopeless = -7;
    private const float Sure = 3;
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
        var features = new FeatureList(rows, HashedRows);
        features.AddGrades(own);
        features.AddGrades(token.Facts.CapitalShare / 2, kind);
        features.AddGrades(token.Facts.Person / 2);
        features.AddGrades(WordFeatures.CodeShare(tokens, word.Token), kind);

        var (best, sum, count) = OtherMentions(passage, index);
        features.AddGrades(count > 0 ? Grade(best) : None);
        features.AddGrades(count > 0 ? Grade(best) / 2 : None, kind);
        features.AddGrades(count > 0 ? Grade(sum / count) : None);
        features.AddGrades(Math.Min(count, 4));

        for (var side = -1; side <= 1; side += 2)
        {
            var gap = (int)tokens[word.Token + Math.Max(side, 0)].Gap;
            var near = CandidateAt(passage, index, side);
            var grade = near == None ? None : Grade(passage.Candidates[near].LogOdds);
            features.AddGrades(grade);
            features.AddGrades(grade >> 1, gap);
            features.AddWord(grade >> 2, ((int)tokens[word.Token + side].Kind << 4) | kind);
            features.AddGrades(near == None ? None : Grade(OtherMentions(passage, near).Best) / 2);

            // Names come in lists, as in "Ann, Bo and Cy".
            var far = CandidateAt(passage, index, 2 * side);
            var between = tokens[word.Token + side];
            var link = between.Kind == TokenKind.Sign || between.Facts.Frequency == 7 ? (int)between.Key : 0;
            features.AddGrades(far == None ? None : Grade(passage.Candidates[far].LogOdds) / 2);
            features.AddRare(far == None ? None : Grade(passage.Candidates[far].LogOdds) / 5, far == None ? 0 : link);
        }

        return features.Rows;
    }

    /// <summary>
    /// Whether a word that is no ordinary one stands alone here, and is surely a name elsewhere. Its surroundings may
    /// suggest a place, as in "It went to Brandvold", but to hide a name only once would give it away.
    /// </summary>
    public static bool RepeatsSureName(Passage passage, int index)
    {
        var word = passage.Candidates[index];
        var token = passage.Tokens[word.Token];
        var isProper = token is { Kind: TokenKind.Capitalized or TokenKind.Upper, Facts.CapitalShare: 0 or >= 9 };
        return isProper
            && !passage.Tokens[word.Token + 1].StartsWithCapital
            && OtherMentions(passage, index).Best >= Sure;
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
