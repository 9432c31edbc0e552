namespace CPcode.Patterns;

/// <summary>The engine behind a <see cref="CpPattern"/>. It owns its source, builds its automata at first use, and serves any number of threads.</summary>
/// <remarks>A search polls the <see cref="Budget"/> that it is given, if any, for cancellation.</remarks>
internal abstract class Matcher(byte[] source, PatternFlags flags)
{
    /// <summary>The expression, or the entries of a set joined by <c>|</c>.</summary>
    public byte[] Source { get; } = source;

    public PatternFlags Flags { get; } = flags;

    /// <summary>About the bytes that this takes, without the tables that <see cref="AutomatonMemory"/> bounds.</summary>
    public abstract long Footprint { get; }

    public abstract bool IsMatch(ReadOnlySpan<byte> text, Budget? budget);

    /// <summary>Each entry's own matches that are not empty, by start and then by entry.</summary>
    public abstract List<EntryMatch> FindAll(ReadOnlySpan<byte> text, Budget? budget);

    /// <summary>Stores a part that is built at first use. Threads that race build equal ones, and all go on with the first.</summary>
    protected static T Publish<T>(ref T? field, T value)
        where T : class => Interlocked.CompareExchange(ref field, value, null) ?? value;
}
