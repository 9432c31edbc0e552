using System.Collections.Concurrent;
using System.Numerics;

namespace CPcode.Scanning;

/// <summary>
/// A scanner's idle sessions. A thread mostly finds one in its own slot, at the cost of one atomic exchange.
/// </summary>
internal sealed class SessionPool(RuleSet rules)
{
    // Slots lie a cache line apart, so that threads do not slow each other.
    private const int Spacing = 16;

    private static readonly int SlotCount = (int)BitOperations.RoundUpToPowerOf2((uint)Environment.ProcessorCount * 2);

    private readonly ScanSession?[] _slots = new ScanSession?[SlotCount * Spacing];
    private ConcurrentQueue<ScanSession>? _others;

    private static int OwnSlot => (Environment.CurrentManagedThreadId & (SlotCount - 1)) * Spacing;

    public RuleSet Rules => rules;

    /// <param name="cancellation">Ends the initializers of a new session, which is then dropped.</param>
    public ScanSession Take(CancellationToken cancellation) =>
        Interlocked.Exchange(ref _slots[OwnSlot], null) ?? TakeAnother(cancellation);

    public void Return(ScanSession session)
    {
        ref var slot = ref _slots[OwnSlot];
        if (slot is null)
        {
            // Two threads with one slot may meet here. One session is then lost, which costs only its making.
            Volatile.Write(ref slot, session);
        }
        else
        {
            LazyInitializer.EnsureInitialized(ref _others, static () => new()).Enqueue(session);
        }
    }

    private ScanSession TakeAnother(CancellationToken cancellation)
    {
        if (_others is not null && _others.TryDequeue(out var queued))
        {
            return queued;
        }

        for (var slot = 0; slot < _slots.Length; slot += Spacing)
        {
            if (Interlocked.Exchange(ref _slots[slot], null) is { } session)
            {
                return session;
            }
        }

        return new(rules, cancellation);
    }
}
