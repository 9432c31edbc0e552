namespace CPcode.Rules.Names;

/// <summary>
/// What the first network sees of a word: its spelling, what the lexicon says, and the tokens around it.
/// </summary>
/// <remarks>After any change here, or to the tokens, the model must be trained again.</remarks>
internal static class WordFeatures
{
    private const int HashedRows = 19_456;
    private const int LongestRun = 5;
    private const int StyleReach = 7;
    private const int CodeReach = 100;

    /// <summary>
    /// Whether a token is worth a look. Most words of a text are plainly ordinary, which saves their time.
    /// </summary>
    public static bool MayBeName(in Token token, ReadOnlySpan<char> text)
    {
        var facts = token.Facts;
        if (token.Kind == TokenKind.Lower)
        {
            var isNameLike = facts.CapitalShare is 0 or >= 7 && (facts.Person is 0 or >= 6 || facts.IsListedName);
            var isWordAndName = facts.GivenName >= 4 && facts.Person >= 6;
            return token.Length > 1 && (isNameLike || isWordAndName) && IsReadable(token, text);
        }

        var isOrdinary = facts is { Frequency: >= 5, Person: < 5, GivenName: < 3, Surname: < 3 };
        return token.IsWord && (token.Kind == TokenKind.Initial || !isOrdinary) && IsReadable(token, text);
    }

    public static ReadOnlySpan<ushort> Of(
        ReadOnlySpan<char> text,
        ReadOnlySpan<Token> tokens,
        int index,
        Span<ushort> rows
    )
    {
        var features = new FeatureList(rows, HashedRows);
        AddOwn(ref features, tokens[index], text);
        AddNeighbors(ref features, tokens, index);
        AddRun(ref features, tokens, index);
        AddLine(ref features, tokens, index);
        return features.Rows;
    }

    /// <summary>How much of the text around a token is code, from 0 to 7. A comment or a manual has some.</summary>
    public static int CodeShare(ReadOnlySpan<Token> tokens, int index)
    {
        var (first, last) = (Math.Max(0, index - CodeReach), Math.Min(tokens.Length - 1, index + CodeReach));
        var count = (ushort)(tokens[last].CodeCount - tokens[first].CodeCount);
        return Math.Min(7, 40 * count / (last - first));
    }

    /// <summary>
    /// The model has learnt from Latin letters. In other scripts it would take any word for a rare name.
    /// </summary>
    private static bool IsReadable(in Token token, ReadOnlySpan<char> text) =>
        text[token.Start] is < '\u0250' or (>= '\u1e00' and < '\u1f00') || token.Facts.IsListedName;

    private static void AddOwn(ref FeatureList features, in Token token, ReadOnlySpan<char> text)
    {
        var (kind, facts) = ((int)token.Kind, token.Facts);
        features.AddGrades(kind, (int)token.Gap);
        features.AddGrades(kind, Math.Min(token.Length, 12));
        features.AddGrades(facts.Person);
        features.AddGrades(facts.CapitalShare);
        features.AddGrades(facts.GivenName, facts.Surname);
        features.AddGrades(kind, facts.Person);
        features.AddGrades(kind, facts.LowerPerson);
        features.AddGrades(kind, facts.Place);
        features.AddGrades(kind, facts.Firm);
        features.AddGrades(kind, facts.GivenName);
        features.AddGrades(kind, facts.Surname);
        features.AddGrades(kind, facts.CapitalShare);
        features.AddGrades(kind, facts.UpperShare);
        features.AddGrades(kind, facts.Frequency);
        features.AddWord(facts.CapitalCluster);
        features.AddWord(facts.LowerCluster, token.Kind == TokenKind.Lower ? 1 : 0);

        // The spelling of a common word adds nothing to its facts, and would only be learnt by heart.
        var word = facts.Frequency <= 2 && token.Length > 3 ? text[token.Start..token.End] : "   ";
        features.AddRare((int)WordKey.Of(word[^2..]));
        features.AddRare((int)WordKey.Of(word[^3..]));
        features.AddRare((int)WordKey.Of(word[..2]));
        features.AddWord(token.Kind == TokenKind.Initial ? (int)token.Key : 0);
    }

    private static void AddNeighbors(ref FeatureList features, ReadOnlySpan<Token> tokens, int index)
    {
        for (var side = -1; side <= 1; side += 2)
        {
            ref readonly var near = ref tokens[index + side];
            var kind = (int)near.Kind;
            AddToken(ref features, near);
            features.AddGrades(kind, near.Facts.Place);
            features.AddGrades(kind, near.Facts.Firm);
            features.AddGrades(kind, near.Facts.Surname);
            features.AddGrades(kind, near.Facts.CapitalShare);
            AddToken(ref features, tokens[index + (2 * side)]);
            features.AddRare(Identity(tokens[index + (3 * side)]));
            features.AddRare(Identity(near), Identity(tokens[index + (2 * side)]));
        }

        features.AddRare(Identity(tokens[index - 1]), Identity(tokens[index + 1]));
        features.AddWord(((int)tokens[index - 1].Kind << 4) | (int)tokens[index + 1].Kind, (int)tokens[index].Kind);
    }

    private static void AddToken(ref FeatureList features, in Token token)
    {
        features.AddGrades((int)token.Kind, (int)token.Gap);
        features.AddWord(Identity(token));
        features.AddWord(Cluster(token));
        features.AddGrades((int)token.Kind, token.Facts.Person);
        features.AddGrades((int)token.Kind, token.Facts.GivenName);
    }

    /// <summary>The capitalized words around a word decide together, as in "Dr Ann Lee" and "Ann Lee Bakery".</summary>
    private static void AddRun(ref FeatureList features, ReadOnlySpan<Token> tokens, int index)
    {
        var (first, last) = (index, index);
        while (index - first < LongestRun && tokens[first - 1].StartsWithCapital && tokens[first].Gap != Gap.Wide)
        {
            first--;
        }

        while (last - index < LongestRun && tokens[last + 1] is { StartsWithCapital: true, Gap: not Gap.Wide })
        {
            last++;
        }

        features.AddGrades(index - first, last - index);
        features.AddWord(Identity(tokens[first - 1]));
        features.AddWord(Cluster(tokens[first - 1]));
        features.AddRare(Identity(tokens[first - 1]), Identity(tokens[first - 2]));
        features.AddWord(Identity(tokens[first - 2]));
        features.AddWord(Identity(tokens[last + 1]));
        features.AddWord(Cluster(tokens[last + 1]));
        features.AddWord(Identity(tokens[last + 2]));
        features.AddGrades(first < index ? tokens[first].Facts.GivenName : -1);
        features.AddWord(last > index ? Cluster(tokens[last]) : -1);
        features.AddGrades(last > index ? tokens[last].Facts.Person : 0, Math.Min(last - index, 2));
    }

    /// <summary>A capital means little in a heading, and its lack means little in a chat that has none.</summary>
    private static void AddLine(ref FeatureList features, ReadOnlySpan<Token> tokens, int index)
    {
        var (ordinary, raised, capitals, code) = (0, 0, 0, 0);
        for (var other = index - StyleReach; other <= index + StyleReach; other++)
        {
            ref readonly var token = ref tokens[other];
            var isOrdinary = other != index && token.Facts.CapitalShare is > 0 and < 7;
            ordinary += isOrdinary && token.Kind == TokenKind.Lower ? 1 : 0;
            raised += isOrdinary && token.StartsWithCapital ? 1 : 0;
            capitals += other != index && token.StartsWithCapital ? 1 : 0;
            code += token.IsCode ? 1 : 0;
        }

        var kind = (int)tokens[index].Kind;
        features.AddWord((Math.Min(ordinary, 8) / 2 * 8) + Math.Min(raised, 4), kind);
        features.AddGrades(Math.Min(capitals, 3), kind);
        features.AddGrades(Math.Min(code, 6), kind);
        features.AddGrades(CodeShare(tokens, index), kind);

        // A line's first word may be a label, and that of the line above may be "Regards".
        var start = LineStart(tokens, index);
        features.AddWord(start >= 0 && start < index ? Identity(tokens[start]) : -1);
        var above = start >= Math.Max(Tokenizer.Padding, index - 2) ? LineStart(tokens, start - 1) : -1;
        features.AddWord(above >= 0 ? Identity(tokens[above]) : -1);
    }

    /// <summary>The first token of a line, or -1 if that is far away.</summary>
    private static int LineStart(ReadOnlySpan<Token> tokens, int index)
    {
        for (var start = index; start > index - StyleReach; start--)
        {
            if (tokens[start - 1].EndsLine)
            {
                return start;
            }
        }

        return -1;
    }

    /// <summary>A sign or a common word stands for itself, and any other token for its kind.</summary>
    private static int Identity(in Token token) =>
        token.Kind == TokenKind.Sign || token.Facts is { Frequency: >= 4, Person: < 9 }
            ? (int)token.Key
            : -1 - (int)token.Kind;

    private static int Cluster(in Token token) =>
        token.Kind == TokenKind.Lower || token.Facts.CapitalShare < 7
            ? token.Facts.LowerCluster
            : token.Facts.CapitalCluster;
}
