using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using CPcode.CompilerServices;

namespace CPcode;

/// <summary>What one call may still build. Each check throws <see cref="LimitException"/>, and comes before the allocation that it guards.</summary>
internal sealed class Budget(long sizeLimit, int nestingLimit)
{
    private readonly long _sizeLimit = sizeLimit;
    private readonly long _valueSizeLimit = Math.Min(sizeLimit, ValueLimits.MaxSize);
    private long _bytesLeft = sizeLimit;

    public int NestingLimit { get; } = nestingLimit;

    public CancellationToken Cancellation { get; set; }

    /// <summary>The size of the largest value that this call may still build.</summary>
    public long SizeLeft => Math.Min(_bytesLeft, _valueSizeLimit);

    [DoesNotReturn]
    public static void Throw(CpInterruptionReason reason) => throw new LimitException(reason);

    public void Reset() => _bytesLeft = _sizeLimit;

    /// <summary>Counts bytes that are about to be built for one value. Afterwards they are known to fit an int.</summary>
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

    /// <summary>Lets a built-in that can run long, and so would pass no tick, stop when the host cancels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ThrowIfCanceled()
    {
        if (Cancellation.IsCancellationRequested)
        {
            Throw(CpInterruptionReason.Canceled);
        }
    }
}
