using CPcode.CompilerServices;

namespace CPcode.Runtime.Tests.Hosting;

public class TickTests
{
    private const string File = "rule.cpc";

    [Theory]
    [InlineData(1, false)]
    [InlineData(5000, false)]
    [InlineData(64, true)]
    [InlineData(5000, true)]
    public void Each_call_gets_exactly_its_ticks(int limit, bool cancelable)
    {
        using var source = new CancellationTokenSource();
        var context = new CpContext(new() { TickLimit = limit })
        {
            CancellationToken = cancelable ? source.Token : default,
        };
        var execution = Execution.Of(context);
        for (var round = 0; round < 2; round++)
        {
            using var call = execution.Begin();
            for (var tick = 1; tick <= limit; tick++)
            {
                Assert.False(execution.Tick(File, 1, 1));
                Assert.Equal(tick, context.TicksUsed);
            }

            Assert.Null(context.Interruption);
            Assert.True(execution.Tick(File, 2, 3));
            Assert.True(execution.Tick(File, 4, 5));
            Assert.Equal(limit, context.TicksUsed);
            Assert.True(
                context.Interruption is { Reason: CpInterruptionReason.TickLimit, File: File, Line: 2, Column: 3 }
            );
        }
    }

    [Fact]
    public void An_interrupted_call_throws_with_the_position_and_the_option()
    {
        var exception = Assert.Throws<CpInterruptedException>(() => Spin(new CpContext()));

        Assert.Equal(
            "rule.cpc(7,9): The script was interrupted because it ran out of ticks. CpOptions.TickLimit raises the limit.",
            exception.Message
        );
    }

    [Fact]
    public void A_canceled_token_stops_the_first_tick()
    {
        var context = new CpContext(new() { ThrowOnInterruption = false }) { CancellationToken = new(canceled: true) };

        Spin(context);

        Assert.Equal((CpInterruptionReason.Canceled, 0), (context.Interruption?.Reason, context.TicksUsed));
    }

    [Fact]
    public void Cancellation_is_noticed_during_a_call()
    {
        using var source = new CancellationTokenSource();
        var context = new CpContext { CancellationToken = source.Token };
        var execution = Execution.Of(context);
        using var call = execution.Begin();

        while (!execution.Tick(File, 1, 1))
        {
            source.Cancel();
        }

        Assert.Equal(CpInterruptionReason.Canceled, context.Interruption?.Reason);
    }

    [Theory]
    [InlineData(10, CpInterruptionReason.CallDepthLimit)]
    [InlineData(int.MaxValue, CpInterruptionReason.StackExhausted)]
    public void Endless_recursion_is_interrupted_and_uses_up_the_ticks(int limit, CpInterruptionReason reason)
    {
        var context = new CpContext(new() { CallDepthLimit = limit });
        var execution = Execution.Of(context);
        using var call = execution.Begin();

        var depth = Recurse(execution);

        Assert.InRange(depth, 10, limit);
        Assert.Equal(reason, context.Interruption?.Reason);
        Assert.True(execution.Tick(File, 1, 1));
    }

    private static void Spin(CpContext context)
    {
        var execution = Execution.Of(context);
        using var call = execution.Begin();
        while (!execution.Tick(File, 7, 9)) { }

        call.Complete();
    }

    private static int Recurse(Execution execution)
    {
        if (execution.Enter(File, 1, 1))
        {
            return 0;
        }

        var depth = 1 + Recurse(execution);
        execution.Leave();
        return depth;
    }
}
