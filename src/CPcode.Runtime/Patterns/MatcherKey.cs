namespace CPcode.Patterns;

/// <summary>The three kinds of <see cref="Matcher"/>.</summary>
internal enum MatcherKind
{
    Regex,
    RegexSet,
    KeywordSet,
}

/// <summary>
/// All that decides a matcher. <paramref name="Starts"/> divides the source of a set into its entries.
/// </summary>
internal sealed record MatcherKey(MatcherKind Kind, PatternFlags Flags, byte[] Source, int[] Starts);

/// <summary>The key of one expression, in bytes that are only borrowed, so that a look-up copies nothing.</summary>
internal readonly ref struct BorrowedRegexKey(ReadOnlySpan<byte> source, PatternFlags flags)
{
    public ReadOnlySpan<byte> Source { get; } = source;

    public PatternFlags Flags { get; } = flags;
}

/// <summary>Compares keys by their content.</summary>
internal sealed class MatcherKeyComparer
    : IEqualityComparer<MatcherKey>,
        IAlternateEqualityComparer<BorrowedRegexKey, MatcherKey>
{
    public bool Equals(MatcherKey? x, MatcherKey? y)
    {
        if (x is null || y is null)
        {
            return x is null && y is null;
        }

        bool isAlike = x.Kind == y.Kind && x.Flags == y.Flags;
        return isAlike && x.Source.AsSpan().SequenceEqual(y.Source) && x.Starts.AsSpan().SequenceEqual(y.Starts);
    }

    public bool Equals(BorrowedRegexKey alternate, MatcherKey other) =>
        other.Kind == MatcherKind.Regex
        && alternate.Flags == other.Flags
        && alternate.Source.SequenceEqual(other.Source);

    public int GetHashCode(MatcherKey obj) => Hash(obj.Source, obj.Flags);

    public int GetHashCode(BorrowedRegexKey alternate) => Hash(alternate.Source, alternate.Flags);

    public MatcherKey Create(BorrowedRegexKey alternate) =>
        new(MatcherKind.Regex, alternate.Flags, alternate.Source.ToArray(), []);

    /// <summary>The hash of a source and its flags.</summary>
    public static int Hash(ReadOnlySpan<byte> source, PatternFlags flags) => SeededHash.Of(source) ^ (int)flags;
}
