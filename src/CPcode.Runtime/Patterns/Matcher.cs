using System.Diagnostics.CodeAnalysis;

namespace CPcode.Patterns;

/// <summary>
/// The engine behind a <see cref="CpPattern"/>. It owns its source, builds its automata at
/// first use, and serves any number of threads.
/// </summary>
/// <remarks>A search charges its work to the <see cref="Budget"/> that it is given, if any.</remarks>
internal abstract class Matcher(byte[] source, PatternFlags flags)
{
    // Parsing and building recurse on groups. These few fit any stack that has passed a
    // check, and the most need the spare bytes too.
    private const int FewGroups = 24;
    private const int SpareStackBytes = 192 * 1024;

    /// <summary>The expression, or the entries of a set joined by <c>|</c>.</summary>
    public byte[] Source { get; } = source;

    public PatternFlags Flags { get; } = flags;

    /// <summary>
    /// About the bytes that this takes, without the tables that <see cref="AutomatonMemory"/> bounds.
    /// </summary>
    public abstract long Footprint { get; }

    public abstract bool IsMatch(ReadOnlySpan<byte> text, Budget? budget);

    /// <summary>Each entry's own matches that are not empty, by start and then by entry.</summary>
    public abstract List<EntryMatch> FindAll(ReadOnlySpan<byte> text, Budget? budget);

    /// <summary>Does work that recurses on the groups of an expression.</summary>
    protected static T WithStackFor<T>(byte[] source, Func<T> work) =>
        source.AsSpan().Count((byte)'(') <= FewGroups || FreshStack.HasSpare(SpareStackBytes)
            ? work()
            : FreshStack.Run(work, static work => work());

    /// <summary>
    /// Builds and stores a part at its first use. Threads that race build equal ones, and all go on with the first.
    /// </summary>
    protected T Publish<T>([NotNull] ref T? field, Budget? budget, Func<T> build)
        where T : class
    {
        budget?.Work(Steps.PerKeptByte * Footprint);
        T built = WithStackFor(Source, build);
        Interlocked.CompareExchange(ref field, built, null);
        return field;
    }
}
