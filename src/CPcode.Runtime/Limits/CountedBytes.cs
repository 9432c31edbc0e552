using System.Runtime.CompilerServices;

namespace CPcode;

/// <summary>
/// Compares and hashes strs, with long ones counted as work. A result is exact even
/// beyond the limit, since arrays outlive the call.
/// </summary>
internal static class CountedBytes
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Equal(ReadOnlySpan<byte> left, ReadOnlySpan<byte> right) =>
        left.Length <= RunningCall.FreeLength ? left.SequenceEqual(right) : CompareLong(left, right) == 0;

    public static int Compare(ReadOnlySpan<byte> left, ReadOnlySpan<byte> right) =>
        left.Length <= RunningCall.FreeLength ? left.SequenceCompareTo(right) : CompareLong(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Hash(ReadOnlySpan<byte> bytes) =>
        bytes.Length <= RunningCall.FreeLength ? SeededHash.Of(bytes) : HashLong(bytes);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int HashLong(ReadOnlySpan<byte> bytes)
    {
        RunningCall.TryWork(bytes.Length / Steps.SkimmedBytesPerStep);
        return SeededHash.Of(bytes);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int CompareLong(ReadOnlySpan<byte> left, ReadOnlySpan<byte> right)
    {
        var isSameMemory = left == right;
        if (isSameMemory)
        {
            return 0;
        }

        var shared = left.CommonPrefixLength(right);
        RunningCall.TryWork(shared / Steps.ComparedBytesPerStep);
        return left[shared..].SequenceCompareTo(right[shared..]);
    }
}
