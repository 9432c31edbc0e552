using System.Runtime.CompilerServices;

namespace CPcode;

/// <summary>
/// Tells whether a recursion has stack for one more call. A function's frame is taken before it can ask, and one with
/// thousands of locals is larger than what a check vouches for. So this learns the size from the distance between calls.
/// </summary>
internal struct StackGauge
{
    private const int SmallFrameSize = 16 * 1024;

    private nint _lastAddress;
    private nint _largestFrame;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasRoom(bool isOutermost)
    {
        byte local = 0;
        var address = Unsafe.ByteOffset(ref Unsafe.NullRef<byte>(), ref local);
        _largestFrame = isOutermost ? 0 : Math.Max(_largestFrame, _lastAddress - address);
        _lastAddress = address;
        return _largestFrame <= SmallFrameSize ? !FreshStack.IsLow : FreshStack.HasSpare((int)_largestFrame);
    }
}
