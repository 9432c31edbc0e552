using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using CPcode.CompilerServices;

namespace CPcode;

/// <summary>
/// What one call may still build and do. A check throws <see cref="LimitException"/>, and
/// comes before any allocation that it guards.
/// </summary>
internal sealed class Budget(long sizeLimit, long workLimit, int nestingLimit)
{
    private readonly long _sizeLimit = sizeLimit;
    private readonly long _largestValue = Math.Min(sizeLimit, ValueLimits.MaxSize);
    private readonly long _workLimit = workLimit;
    private long _valueSizeLimit = Math.Min(sizeLimit, ValueLimits.MaxSize);
    private long _bytesLeft = sizeLimit;
    private long _stepsLeft = workLimit;

    public int NestingLimit { get; } = nestingLimit;

    public CancellationToken Cancellation { get; set; }

    /// <summary>The size of the largest value that this call may still build.</summary>
    public long SizeLeft => Math.Min(_bytesLeft, _valueSizeLimit);

    /// <summary>Whether calls may build and store nothing. They may still read, count and remove.</summary>
    public bool IsClosed
    {
        get => _valueSizeLimit == 0;
        set => _valueSizeLimit = value ? 0 : _largestValue;
    }

    [DoesNotReturn]
    public static void Throw(CpInterruptionReason reason) => throw new LimitException(reason);

    public void Reset()
    {
        _bytesLeft = _sizeLimit;
        _stepsLeft = _workLimit;
    }

    /// <summary>
    /// Counts bytes that are about to be built for one value. Afterwards they are known to fit an int.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Charge(long bytes)
    {
        if (bytes > SizeLeft)
        {
            Throw(CpInterruptionReason.SizeLimit);
        }

        _bytesLeft -= bytes;
    }

    /// <summary>Counts list elements that are about to be built.</summary>
    public void ChargeElements(long count) => Charge(count * ValueLimits.ElementSize);

    /// <summary>Checks what one value is about to hold, old and shared parts included.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CheckSize(long size)
    {
        if (size > _valueSizeLimit)
        {
            Throw(CpInterruptionReason.SizeLimit);
        }
    }

    /// <summary>
    /// Counts <see cref="Steps"/>. A built-in passes no tick, so this is also where a long one notices cancellation.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Work(long steps)
    {
        ThrowIfCanceled();
        if (!TryWork(steps))
        {
            Throw(CpInterruptionReason.WorkLimit);
        }
    }

    public bool TryWork(long steps)
    {
        _stepsLeft -= steps;
        return _stepsLeft >= 0;
    }

    /// <summary>Counts bytes that vector instructions pass over.</summary>
    public void Skim(long bytes) => Work(bytes / Steps.SkimmedBytesPerStep);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ThrowIfCanceled()
    {
        if (Cancellation.IsCancellationRequested)
        {
            Throw(CpInterruptionReason.Canceled);
        }
    }
}
