using System.Runtime.InteropServices;

namespace CPcode.Rules.Names;

/// <summary>A word that may be part of a name, with the first network's opinion.</summary>
/// <param name="Token">The index of its token.</param>
/// <param name="LogOdds">That it is part of a name, going by the tokens around it.</param>
/// <param name="Previous">The last candidate before it that is the same word, or -1.</param>
/// <param name="Next">The first such after it, or -1.</param>
internal record struct Candidate(int Token, float LogOdds, int Previous, int Next);

/// <summary>A text as tokens, and those of them that may be names. One instance serves text after text.</summary>
internal sealed class Passage
{
    private readonly List<Token> _tokens = [];
    private readonly List<Candidate> _candidates = [];
    private readonly Dictionary<uint, int> _latest = [];

    public ReadOnlySpan<Token> Tokens => CollectionsMarshal.AsSpan(_tokens);

    public ReadOnlySpan<Candidate> Candidates => CollectionsMarshal.AsSpan(_candidates);

    public void Read(ReadOnlySpan<char> text, Lexicon lexicon, Network network)
    {
        new Tokenizer(text, lexicon, _tokens).Run();
        _candidates.Clear();
        _latest.Clear();
        Span<ushort> rows = stackalloc ushort[FeatureList.Capacity];
        var tokens = Tokens;
        for (var index = 0; index < tokens.Length; index++)
        {
            if (WordFeatures.MayBeName(tokens[index], text))
            {
                Add(index, network.LogOdds(WordFeatures.Of(text, tokens, index, rows)));
            }
        }
    }

    private void Add(int token, float logOdds)
    {
        ref var latest = ref CollectionsMarshal.GetValueRefOrAddDefault(_latest, _tokens[token].Key, out var isRepeat);
        if (isRepeat)
        {
            CollectionsMarshal.AsSpan(_candidates)[latest].Next = _candidates.Count;
        }

        _candidates.Add(new(token, logOdds, isRepeat ? latest : -1, -1));
        latest = _candidates.Count - 1;
    }
}
