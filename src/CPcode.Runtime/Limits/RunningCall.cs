using System.Runtime.CompilerServices;
using CPcode.CompilerServices;

namespace CPcode;

/// <summary>
/// Counts work for the call that runs on this thread. Comparing, hashing and the built-ins that only read are given no
/// context, since nearly all their operands are too short to count.
/// </summary>
internal static class RunningCall
{
    /// <summary>A pass over up to this many bytes is covered by the tick.</summary>
    public const int FreeLength = GeneratedFormat.FreeLength;

    [ThreadStatic]
    private static Execution? _current;

    /// <summary>
    /// By reference, since finding a thread's variable costs as much as the rest of a short call's start.
    /// </summary>
    public static ref Execution? Current => ref _current;

    /// <inheritdoc cref="Execution.TryWork"/>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static bool TryWork(long steps) => Current?.TryWork(steps) ?? true;

    /// <summary>Counts a visit to each element of a list or an array.</summary>
    public static void CountWalk(int elements) => TryWork((long)Steps.PerItem * elements);

    /// <summary>
    /// Counts a step for each byte of a pass over a text, which must be left out if this gives false.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryPass(int length) => length <= FreeLength || TryWork(length);

    /// <summary>Whether to leave out a pass that may be long, and that is counted once its length is known.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool RefusesPass(int longest) => longest > FreeLength && !TryWork(0);
}
