using CPcode.Patterns;

namespace CPcode.Indexes;

/// <summary>A record or a passage that a text has of an index.</summary>
/// <param name="Span">The primary value, or the passage.</param>
/// <param name="Fields">The other fields of the record that stand with it, in order.</param>
/// <param name="Document">The name of the passage's document.</param>
internal sealed record IndexMatch(MatchSpan Span, MatchSpan[] Fields, string? Document = null)
{
    /// <summary>Whether a passage ends so near the end of the text that more text could lengthen it.</summary>
    public bool MayGoOn { get; init; }

    /// <summary>Where the first of its pieces starts.</summary>
    public int Start => Fields is [var first, ..] ? Math.Min(first.Start, Span.Start) : Span.Start;
}

/// <summary>Finds what a text has of one index. It serves one thread.</summary>
internal interface IIndexMatcher
{
    /// <summary>The most bytes from a match's start to the text that it depends on.</summary>
    int Reach { get; }

    /// <summary>Adds the matches that start in a range. It reads the text around that range too.</summary>
    /// <param name="text">The text, folded.</param>
    /// <param name="from">The range's start.</param>
    /// <param name="to">Its end.</param>
    /// <param name="continues">
    /// Whether the last search saw no text beyond the range's start, as in a stream that is followed.
    /// </param>
    /// <param name="matches">Where they go.</param>
    /// <exception cref="CpIndexException">The index is damaged.</exception>
    void Find(ReadOnlySpan<byte> text, int from, int to, bool continues, List<IndexMatch> matches);
}
