using static System.FormattableString;

namespace CPcode.Enforcement;

/// <summary>One request or mail, from its first byte to its verdict. It is held in memory, and never on a disk.</summary>
internal sealed class Visit(Guard guard, GuardSettings settings, DecisionLog log) : IDisposable
{
    private const int MostRoomInAdvance = 64 << 10;

    private long _heldBytes;
    private bool _hasTurn;
    private bool _hasEnded;

    public GuardSettings Settings => settings;

    /// <summary>Takes the body. A write throws <see cref="RefusalException"/> past the limits.</summary>
    public MemoryStream Body => field ??= new HeldBody(this);

    public ArraySegment<byte> Bytes => new(Body.GetBuffer(), 0, (int)Body.Length);

    /// <summary>Refuses a body before it comes, or makes room for its start.</summary>
    /// <returns>False for a body that is too large, where the app only observes. It then passes unread.</returns>
    public bool Expect(long? length)
    {
        if (length > settings.Policy.SizeLimit)
        {
            var refusal = Refuse(Refusal.TooLarge);
            return log.OnlyObserves ? false : throw refusal;
        }

        Body.Capacity = (int)Math.Min(length ?? 0, MostRoomInAdvance);
        return true;
    }

    /// <summary>Gives the decision, which it logs, and for <see cref="CpAction.Redact"/> what may pass instead.</summary>
    /// <exception cref="RefusalException">The check took too long, or could not start.</exception>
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
            RequireSize(_heldBytes);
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
    public RefusalException Refuse(Refusal refusal)
    {
        var message = refusal switch
        {
            Refusal.TooLarge => Invariant(
                $"It could not be checked, since it has more than {settings.Policy.SizeLimit} bytes."
            ),
            Refusal.Late => Invariant($"It could not be checked within {settings.Policy.TimeLimit.TotalSeconds} s."),
            _ => "It could not be checked, since too much is under way. Try again later.",
        };
        log.Refused(message);
        return new(refusal, message);
    }

    public void Dispose()
    {
        if (!_hasEnded)
        {
            _hasEnded = true;
            guard.End(_heldBytes);
        }
    }

    private async Task<(Decision Decision, ITransfer? Redacted)> EnforceAsync(
        ITransfer transfer,
        CancellationToken cancellation
    )
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(settings.Policy.TimeLimit);
        try
        {
            if (transfer.IsQuick)
            {
                return Check(transfer, deadline.Token);
            }

            await guard.Turns.WaitAsync(deadline.Token).ConfigureAwait(false);
            _hasTurn = true;
            return await Task
                .Factory.StartNew(
                    () => Check(transfer, deadline.Token),
                    deadline.Token,
                    TaskCreationOptions.LongRunning,
                    TaskScheduler.Default
                )
                .ConfigureAwait(false);
        }
        catch (OperationCanceledException)
            when (deadline.IsCancellationRequested && !cancellation.IsCancellationRequested)
        {
            throw Refuse(Refusal.Late);
        }
        finally
        {
            ReturnTurn();
        }
    }

    private (Decision, ITransfer?) Check(ITransfer transfer, CancellationToken cancellation)
    {
        var decision = Decide(transfer, cancellation);
        var redacted = decision.Action == CpAction.Redact ? RedactWhole(transfer, decision, cancellation) : null;
        if (decision.Action == CpAction.Redact && redacted is null)
        {
            decision.Escalate();
        }

        log.Decided(decision);
        return (decision, redacted);
    }

    /// <summary>Only a second scan shows that nothing is left, as it would be in a URL or a file's name.</summary>
    private ITransfer? RedactWhole(ITransfer transfer, Decision decision, CancellationToken cancellation)
    {
        var redacted = transfer.Redact(decision, settings);
        var mayPass = redacted is not null && Decide(redacted, cancellation).Action == CpAction.Log;
        return mayPass ? redacted : null;
    }

    private Decision Decide(ITransfer transfer, CancellationToken cancellation)
    {
        using var inspection = new Inspection(settings.Policy, RequireTurn, cancellation);
        var result = settings.Redactor.Scanner.Scan(transfer.Read(inspection), cancellation);
        return new(settings.Policy, result, inspection.UnreadPictures, transfer.IsRequest)
        {
            SkippedFiles = inspection.SkippedFiles,
        };
    }

    /// <summary>A short text can hold a document in base64. Its thread is the pool's, and so must not wait for a turn.</summary>
    private void RequireTurn()
    {
        if (!_hasTurn && !guard.Turns.Wait(0))
        {
            throw Refuse(Refusal.Busy);
        }

        _hasTurn = true;
    }

    private void ReturnTurn()
    {
        if (_hasTurn)
        {
            _hasTurn = false;
            guard.Turns.Release();
        }
    }

    private void RequireSize(long length)
    {
        if (length > settings.Policy.SizeLimit)
        {
            throw Refuse(Refusal.TooLarge);
        }
    }

    private void Hold(int bytes)
    {
        // A body that is only observed must arrive whole, so it is never broken off.
        RequireSize(log.OnlyObserves ? 0 : _heldBytes + bytes);
        _heldBytes += bytes;
        if (!guard.Hold(bytes) && !log.OnlyObserves)
        {
            throw Refuse(Refusal.Busy);
        }
    }

    private sealed class HeldBody(Visit visit) : MemoryStream
    {
        // A MemoryStream's heirs have their writes of spans sent here.
        public override void Write(byte[] buffer, int offset, int count)
        {
            visit.Hold(count);
            base.Write(buffer, offset, count);
        }

        public override void WriteByte(byte value) => Write([value]);

        // A MemoryStream would turn the refusal into a task that is merely canceled.
        public override Task WriteAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
            WriteAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

        public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
        {
            Write(buffer.Span);
            return ValueTask.CompletedTask;
        }
    }
}
