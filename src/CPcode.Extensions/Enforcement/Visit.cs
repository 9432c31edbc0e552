using System.Diagnostics;
using static System.FormattableString;

namespace CPcode.Enforcement;

/// <summary>
/// One request or mail, from its first byte to its verdict. It is held in memory, and never on a disk.
/// </summary>
/// <remarks>While its body comes it takes only memory. It takes a turn once that is whole.</remarks>
internal sealed class Visit(Guard guard, GuardSettings settings, DecisionLog log) : IDisposable
{
    // Redaction holds a text as a string before and after, at two bytes a character, and then twice as bytes.
    private const int CopiesForRedaction = 6;

    private long _heldBytes;
    private bool _hasEnded;

    public GuardSettings Settings => settings;

    /// <summary>Takes the body. A write throws <see cref="RefusalException"/> past the limits.</summary>
    public HeldBody Body => field ??= new(this);

    public ArraySegment<byte> Bytes => new(Body.GetBuffer(), 0, (int)Body.Length);

    /// <summary>Refuses a body before it comes, if it says that it is too large.</summary>
    /// <returns>False for a body that is too large, where the app only observes. It then passes unread.</returns>
    public bool Expect(long? length)
    {
        if (length > settings.Policy.SizeLimit)
        {
            var refusal = Refuse(Refusal.TooLarge);
            return log.OnlyObserves ? false : throw refusal;
        }

        Body.StatedLength = length;
        return true;
    }

    /// <summary>Reads the body from a sender, who may fall silent.</summary>
    /// <exception cref="RefusalException">It did, or the body is beyond a limit.</exception>
    public async Task ReceiveAsync(Stream sender, CancellationToken cancellation)
    {
        using var silence = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Body.OnProgress = log.OnlyObserves ? null : () => silence.CancelAfter(Guard.LongestSilence);
        Body.OnProgress?.Invoke();
        try
        {
            await ReceiveAsync(body => sender.CopyToAsync(body, silence.Token)).ConfigureAwait(false);
        }
        catch (OperationCanceledException)
            when (silence.IsCancellationRequested && !cancellation.IsCancellationRequested)
        {
            throw Refuse(Refusal.Silent);
        }
        finally
        {
            Body.OnProgress = null;
        }
    }

    /// <summary>
    /// Has the body copied. One for which there is no room is refused only at its end, since most senders read no
    /// answer before that, and would see only a broken connection.
    /// </summary>
    /// <exception cref="RefusalException">The body is beyond a limit.</exception>
    public async Task ReceiveAsync(Func<Stream, Task> copy)
    {
        Body.DiscardsWhenBusy = true;
        await copy(Body).ConfigureAwait(false);
        if (Body.Rejection is { } rejection)
        {
            throw rejection;
        }
    }

    /// <summary>
    /// Gives the decision, which it logs, and for <see cref="CpAction.Redact"/> what may pass instead.
    /// </summary>
    /// <param name="transfer">The content.</param>
    /// <param name="cancellation">Tells that nobody waits for the decision any more.</param>
    /// <exception cref="RefusalException">
    /// The check took too long, could not start, or failed by a fault of ours.
    /// </exception>
    public async Task<(Decision Decision, ITransfer? Redacted)> CheckAsync(
        ITransfer transfer,
        CancellationToken cancellation
    )
    {
        if (!log.OnlyObserves)
        {
            return await EnforceAsync(transfer, cancellation).ConfigureAwait(false);
        }

        var decision = new Decision(settings.Policy, new([], [], [], null), unreadPictures: 0, transfer.IsRequest);
        try
        {
            RequireSize(Body.Length);
            (decision, _) = await EnforceAsync(transfer, cancellation).ConfigureAwait(false);
        }
        catch (RefusalException)
        {
            // It is in the log.
        }

        decision.Waive();
        return (decision, null);
    }

    /// <summary>Logs a refusal, and gives it to be thrown.</summary>
    /// <param name="refusal">Its kind.</param>
    /// <param name="cause">What has failed, for <see cref="Refusal.Failed"/>.</param>
    public RefusalException Refuse(Refusal refusal, string? cause = null)
    {
        var message = refusal switch
        {
            Refusal.TooLarge => Invariant(
                $"It could not be checked, since it has more than {settings.Policy.SizeLimit} bytes."
            ),
            Refusal.Late => Invariant($"It could not be checked within {settings.Policy.TimeLimit.TotalSeconds} s."),
            Refusal.Silent => Invariant(
                $"It could not be checked, since no more of it came for {Guard.LongestSilence.TotalSeconds} s."
            ),
            Refusal.Failed => $"It could not be checked. {cause} Try again later.",
            _ => "It could not be checked, since too much is under way. Try again later.",
        };
        log.Refused(message);
        return new(refusal, message);
    }

    /// <summary>
    /// Lets the body become this long. One that is only observed must arrive whole, so it is never broken off.
    /// </summary>
    public void AdmitLength(long length) => RequireSize(log.OnlyObserves ? 0 : length);

    /// <summary>Counts more memory as this visit's.</summary>
    /// <exception cref="RefusalException">There is no room for it.</exception>
    public void Hold(long bytes)
    {
        if (log.OnlyObserves)
        {
            Resize(_heldBytes + bytes);
        }
        else if (!_hasEnded)
        {
            _heldBytes += guard.Memory.TryGrow(_heldBytes, _heldBytes + bytes) ? bytes : throw Refuse(Refusal.Busy);
        }
    }

    public void Dispose()
    {
        Resize(0);
        _hasEnded = true;
    }

    private static Workload WorkloadOf(long size) => size > MemoryBudget.MediumSize ? Workload.Large : Workload.Text;

    private void Resize(long size)
    {
        if (!_hasEnded)
        {
            guard.Memory.Resize(_heldBytes, size);
            _heldBytes = size;
        }
    }

    private void RequireSize(long length)
    {
        if (length > settings.Policy.SizeLimit)
        {
            throw Refuse(Refusal.TooLarge);
        }
    }

    private async Task<(Decision Decision, ITransfer? Redacted)> EnforceAsync(
        ITransfer transfer,
        CancellationToken cancellation
    )
    {
        var start = Stopwatch.GetTimestamp();
        var turn = new Turn(
            guard,
            settings.ConcurrencyLimit,
            transfer.IsQuick ? Workload.Quick : WorkloadOf(Body.Length)
        );
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(settings.Policy.TimeLimit);
        try
        {
            return await turn.RunAsync(() => Check(transfer, turn, deadline.Token), deadline.Token)
                .ConfigureAwait(false)
                ?? throw Refuse(Refusal.Busy);
        }
        catch (OperationCanceledException stopped)
            when (stopped is not RefusalException && deadline.IsCancellationRequested)
        {
            if (!cancellation.IsCancellationRequested)
            {
                throw Refuse(Refusal.Late);
            }

            log.Abandoned();
            throw;
        }
        catch (OutOfMemoryException)
        {
            throw Refuse(Refusal.Failed, "The memory ran out.");
        }
        finally
        {
            log.Metrics?.RecordCheck(turn.Workload, Stopwatch.GetElapsedTime(start));
        }
    }

    private (Decision, ITransfer?) Check(ITransfer transfer, Turn turn, CancellationToken cancellation)
    {
        var (decision, size) = Decide(transfer, turn, cancellation);
        ITransfer? redacted = null;
        if (decision.Action == CpAction.Redact)
        {
            redacted = transfer.CanBeRedacted ? Redact(transfer, decision, size) : null;

            // Only a second scan shows that nothing is left, as it would be in a URL or a file's name.
            if (redacted is null || Decide(redacted, turn, cancellation).Decision.Action != CpAction.Log)
            {
                redacted = null;
                decision.Escalate();
            }
        }

        log.Decided(decision);
        return (decision, redacted);
    }

    private ITransfer? Redact(ITransfer transfer, Decision decision, long size)
    {
        var held = _heldBytes;
        ITransfer? redacted = null;
        try
        {
            Hold(CopiesForRedaction * size);
            return redacted = transfer.Redact(decision, settings);
        }
        finally
        {
            Resize(redacted is null ? held : held + size);
        }
    }

    /// <summary>Scans once, and also gives the size of the content with all that was decompressed of it.</summary>
    private (Decision Decision, long Size) Decide(ITransfer transfer, Turn turn, CancellationToken cancellation)
    {
        var (held, size) = (_heldBytes, Body.Length);
        try
        {
            using var inspection = new Inspection(settings.Policy, turn.Require, Allocate, cancellation);
            var result = settings.Redactor.Scanner.Scan(transfer.Read(inspection), cancellation);
            var decision = new Decision(settings.Policy, result, inspection.UnreadPictures, transfer.IsRequest)
            {
                SkippedFiles = inspection.SkippedFiles,
            };
            RefuseIfOurFault(decision);
            return (decision, size);
        }
        finally
        {
            Resize(held);
        }

        void Allocate(int bytes)
        {
            size += bytes;
            turn.Require(WorkloadOf(size));
            Hold(bytes);
        }
    }

    /// <summary>
    /// A block is final, and would bounce a mail. So what only a failure of ours keeps from passing is refused instead.
    /// </summary>
    private void RefuseIfOurFault(Decision decision)
    {
        var isBlockedAsIncomplete = decision.Action == CpAction.Block && !decision.Objectors.Any();
        var ourFaults = decision.Result.Problems.Where(problem =>
            problem.Kind is CpProblemKind.System or CpProblemKind.Memory
        );
        if (isBlockedAsIncomplete && ourFaults.FirstOrDefault() is { } fault)
        {
            throw Refuse(Refusal.Failed, fault.Reason);
        }
    }
}
