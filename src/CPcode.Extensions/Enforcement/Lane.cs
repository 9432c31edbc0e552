namespace CPcode.Enforcement;

/// <summary>
/// The checks of one <see cref="Workload"/>: a few run, a limited number wait, and further ones are refused.
/// </summary>
/// <param name="workload">Their kind.</param>
/// <param name="turns">How many may run at once.</param>
internal sealed class Lane(Workload workload, int turns) : IDisposable
{
    private readonly SemaphoreSlim _turns = new(turns);
    private int _count;

    public Workload Workload => workload;

    /// <summary>How many are running or waiting.</summary>
    public int Count => Volatile.Read(ref _count);

    /// <summary>Waits for a turn, unless <paramref name="limit"/> checks are running or waiting already.</summary>
    public async ValueTask<bool> TryEnterAsync(int limit, CancellationToken cancellation)
    {
        var hasEntered = false;
        try
        {
            hasEntered =
                Interlocked.Increment(ref _count) <= limit
                && await _turns.WaitAsync(Timeout.Infinite, cancellation).ConfigureAwait(false);
            return hasEntered;
        }
        finally
        {
            if (!hasEntered)
            {
                Interlocked.Decrement(ref _count);
            }
        }
    }

    /// <summary>Takes a turn only if one is free now.</summary>
    public bool TryEnterNow(int limit)
    {
        if (Interlocked.Increment(ref _count) <= limit && _turns.Wait(0))
        {
            return true;
        }

        Interlocked.Decrement(ref _count);
        return false;
    }

    public void Leave()
    {
        Interlocked.Decrement(ref _count);
        _turns.Release();
    }

    public void Dispose() => _turns.Dispose();
}
