using System.Runtime.CompilerServices;

namespace CPcode;

/// <summary>
/// Moves a deep recursion to a thread of its own where the stack is low, since an overflow would end the process.
/// </summary>
internal static class FreshStack
{
    // A check vouches for 128 KiB of a 64-bit stack, and for 64 KiB of a 32-bit one.
    private const int ProbeSize = 48 * 1024;

    public static bool IsLow => !RuntimeHelpers.TryEnsureSufficientExecutionStack();

    /// <summary>Whether the stack has that many bytes more than a check vouches for.</summary>
    public static bool HasSpare(int bytes) => !IsLow && (bytes <= 0 || Probe(bytes));

    /// <summary>Waits for the result, so that the work need not be safe for threads.</summary>
    public static TResult Run<TState, TResult>(TState state, Func<TState, TResult> work)
    {
        var call = RunningCall.Current;
        var thread = Task.Factory.StartNew(
            GoOn,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        return thread.GetAwaiter().GetResult();

        TResult GoOn()
        {
            RunningCall.Current = call;
            return work(state);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool Probe(int bytes) => HasSpareBelow(stackalloc byte[ProbeSize], bytes);

    // Taking the span keeps the JIT from leaving it out.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool HasSpareBelow(Span<byte> probe, int bytes) => HasSpare(bytes - probe.Length);
}
