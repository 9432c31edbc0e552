using CPcode.CompilerServices;

namespace CPcode.Limits.Tests.Child;

/// <summary>Recurses as generated code does, with the frame of a function that has a thousand locals.</summary>
internal sealed class HugeFrames(CpContext context)
{
    private readonly Execution _execution = Execution.Of(context);

    // Many sizes, since one might happen to end where a plain check of the stack notices.
    public void AboveWhatACheckVouchesFor()
    {
        for (var kiB = 180; kiB > 150; kiB--)
        {
            using var trial = _execution.Begin();
            Recurse(kiB * 1024);
        }

        using var call = _execution.Begin();
        Recurse(150 * 1024);
        call.Complete();
    }

    private int Recurse(int frameSize)
    {
        Span<byte> locals = stackalloc byte[frameSize];
        if (_execution.Enter("huge.cpc", 1, 1))
        {
            return 0;
        }

        var result = Recurse(frameSize) + locals[^1];
        _execution.Leave();
        return result;
    }
}
