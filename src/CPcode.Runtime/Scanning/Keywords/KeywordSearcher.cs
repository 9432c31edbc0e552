using System.Runtime.InteropServices;
using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>Finds a rule's keywords as whole words, by walking a trie from each place where one could start.</summary>
internal sealed class KeywordSearcher
{
    private const int Root = 0;
    private const int None = -1;
    private const int SymbolBits = 21;

    private readonly Dictionary<long, int> _children = [];

    // For each node, the index of the keyword that ends there.
    private readonly List<int> _endings = [None];
    private readonly CpList _keywords;
    private readonly FirstWordFilter _filter;

    public KeywordSearcher(CpList keywords)
    {
        (_keywords, _filter) = (keywords, new(keywords.Count));
        foreach (var (index, keyword) in keywords.Index())
        {
            var folded = Folding.Fold(keyword.AsString().GetValueOrDefault().Span).Span;
            Add(folded, index);
            _filter.Add(folded);
        }
    }

    public MatchSpan? Find(ReadOnlySpan<byte> text, HitRange range)
    {
        var start = _filter.NextCandidate(text, range.From, range.To);
        while (start < range.To)
        {
            range.Cancellation.ThrowIfCancellationRequested();
            if (CanStartAt(text, start) && FindLongest(text, start, start + range.MaxLength) is { } hit)
            {
                return hit;
            }

            start = _filter.NextCandidate(text, start + 1, range.To);
        }

        return null;
    }

    /// <summary>The hit whose turn comes next at the same start.</summary>
    public MatchSpan? FindShorter(ReadOnlySpan<byte> text, MatchSpan hit) => FindLongest(text, hit.Start, hit.End - 1);

    /// <summary>
    /// The keyword that a hit is, as it was declared. Of two that differ only in case, it is the first.
    /// </summary>
    public CpString KeywordOf(ReadOnlySpan<byte> hit)
    {
        var node = Root;
        for (var position = 0; position < hit.Length; )
        {
            node = _children[Edge(node, KeywordSymbols.Read(hit, ref position))];
        }

        return _keywords[_endings[node]].AsString().GetValueOrDefault();
    }

    private static long Edge(int node, int symbol) => ((long)node << SymbolBits) + symbol;

    // White space starts no keyword, and reading it would take its whole run.
    private static bool CanStartAt(ReadOnlySpan<byte> text, int start) =>
        !Utf8Edges.IsContinuation(text[start])
        && KeywordSymbols.OfAscii(text[start]) != KeywordSymbols.Space
        && !KeywordSymbols.IsInsideWord(text, start);

    private void Add(ReadOnlySpan<byte> keyword, int index)
    {
        var node = Root;
        var lastWordEnd = Root;
        for (var position = 0; position < keyword.Length; )
        {
            // White space around a keyword is no part of it.
            var symbol = KeywordSymbols.Read(keyword, ref position);
            if (symbol != KeywordSymbols.Space)
            {
                node = AddChild(node, symbol);
                lastWordEnd = node;
            }
            else if (node != Root)
            {
                node = AddChild(node, symbol);
            }
        }

        if (_endings[lastWordEnd] == None)
        {
            _endings[lastWordEnd] = index;
        }
    }

    private int AddChild(int node, int symbol)
    {
        ref var child = ref CollectionsMarshal.GetValueRefOrAddDefault(_children, Edge(node, symbol), out var exists);
        if (!exists)
        {
            child = _endings.Count;
            _endings.Add(None);
        }

        return child;
    }

    private MatchSpan? FindLongest(ReadOnlySpan<byte> text, int start, int lastEnd)
    {
        var reachable = text[..Math.Min(text.Length, lastEnd + Utf8Edges.MaxContinuationBytes)];
        MatchSpan? longest = null;
        var node = Root;
        for (var position = start; position < reachable.Length; )
        {
            var symbol = KeywordSymbols.Read(reachable, ref position);
            if (!_children.TryGetValue(Edge(node, symbol), out node) || position > lastEnd)
            {
                break;
            }

            if (_endings[node] != None && !KeywordSymbols.IsInsideWord(text, position))
            {
                longest = new(start, position);
            }
        }

        return longest;
    }
}
