namespace CPcode.Enforcement;

/// <summary>
/// Runs one check in the lane of its cost. That cost shows only as the content is read: a mail turns out to hold a PDF,
/// or a gzip body to be large. The check then moves to a costlier lane, and starts again there if it must wait, so that
/// it keeps no thread, process or turn from cheaper checks meanwhile.
/// </summary>
/// <param name="guard">Has the lanes.</param>
/// <param name="limit">How many checks may be running or waiting in one lane.</param>
/// <param name="workload">The cost, as far as it is known.</param>
internal sealed class Turn(Guard guard, int limit, Workload workload)
{
    private Lane _lane = guard.LaneFor(workload);

    public Workload Workload { get; private set; } = workload;

    /// <summary>Gives the check's result, or null if its lane is full.</summary>
    public async Task<T?> RunAsync<T>(Func<T> check, CancellationToken cancellation)
        where T : struct
    {
        while (await _lane.TryEnterAsync(limit, cancellation).ConfigureAwait(false))
        {
            try
            {
                return Workload == Workload.Quick
                    ? check()
                    : await Task
                        .Factory.StartNew(check, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default)
                        .ConfigureAwait(false);
            }
            catch (OperationCanceledException) when (Workload > _lane.Workload)
            {
                // It starts again in the costlier lane.
            }
            finally
            {
                _lane.Leave();
            }

            _lane = guard.LaneFor(Workload);
        }

        return null;
    }

    /// <summary>Called from within the check, before work of some cost.</summary>
    /// <exception cref="OperationCanceledException">The check must start again.</exception>
    public void Require(Workload needed)
    {
        if (needed <= _lane.Workload)
        {
            return;
        }

        // A quick check runs on a thread of the pool, which must never wait for a parser.
        Workload = needed;
        var next = guard.LaneFor(needed);
        if (_lane.Workload == Workload.Quick || !next.TryEnterNow(limit))
        {
            throw new OperationCanceledException();
        }

        _lane.Leave();
        _lane = next;
    }
}
