namespace CPcode;

/// <summary>What work counts for, in steps. One step is about the time in which an automaton reads one byte.</summary>
internal static class Steps
{
    /// <summary>Starting a search, or handling one match, element or field.</summary>
    public const int PerItem = 8;

    /// <summary>Following one state of an automaton that is not deterministic.</summary>
    public const int PerState = 4;

    /// <summary>
    /// Building one byte of a pattern's automata. They are cached, so only the work limit can bound their memory.
    /// </summary>
    public const int PerKeptByte = 4;

    /// <summary>Vector instructions pass over many bytes at once.</summary>
    public const int SkimmedBytesPerStep = 8;

    /// <summary>
    /// Comparing is quicker still. At this rate the default limit lets each tick of a
    /// call search the largest <c>global:BODY</c>.
    /// </summary>
    public const int ComparedBytesPerStep = 64;

    /// <summary>A fetch that takes all the time that it may. A quicker one counts for its share.</summary>
    public const int PerSlowestFetch = 200_000_000;

    private const int SliceLength = 64 * 1024;

    /// <summary>Where a long search next counts its work, and so notices a limit or cancellation.</summary>
    public static int EndOfSlice(int position, int length) => position + Math.Min(length - position, SliceLength);
}
