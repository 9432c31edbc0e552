using System.Runtime.InteropServices;

namespace CPcode;

// A growable buffer starts with a watermark: the end of the bytes in use. A str that ends there may
// claim the room after it, which no other str can see. That makes `$s = cat($s, x)` amortized O(1).
public readonly partial struct CpString
{
    private const int WatermarkSize = sizeof(int);
    private const int GrowableFlag = int.MinValue;
    private const int Retired = -1;

    // Below this, copying is cheaper than claiming.
    private const int MinGrowableLength = 64;

    internal CpString Append(Budget budget, ReadOnlySpan<byte> tail)
    {
        if (tail.IsEmpty)
        {
            return this;
        }

        budget.CheckSize((long)Length + tail.Length);
        var length = Length + tail.Length;
        if (FlaggedStart < 0)
        {
            var end = Start + Length;
            var fits = tail.Length <= Buffer!.Length - end;

            // An outgrown buffer is retired, so that only one append gets to copy it free of charge.
            if (Interlocked.CompareExchange(ref Watermark(Buffer), fits ? end + tail.Length : Retired, end) == end)
            {
                budget.Charge(tail.Length);
                if (!fits)
                {
                    return CopyToGrowable(tail, capacity: (int)Math.Min(2L * length, ValueLimits.MaxSize));
                }

                tail.CopyTo(Buffer.AsSpan(end));
                return new(Buffer, FlaggedStart, length);
            }
        }

        // Most results are never appended to, so spare room waits for the second append.
        budget.Charge(length);
        return length < MinGrowableLength ? Wrap([.. Span, .. tail]) : CopyToGrowable(tail, capacity: length);
    }

    private static ref int Watermark(byte[] buffer) => ref MemoryMarshal.AsRef<int>(buffer.AsSpan());

    private CpString CopyToGrowable(ReadOnlySpan<byte> tail, int capacity)
    {
        var buffer = GC.AllocateUninitializedArray<byte>(WatermarkSize + capacity);
        Span.CopyTo(buffer.AsSpan(WatermarkSize));
        tail.CopyTo(buffer.AsSpan(WatermarkSize + Length));
        Watermark(buffer) = WatermarkSize + Length + tail.Length;
        return new(buffer, GrowableFlag | WatermarkSize, Length + tail.Length);
    }
}
