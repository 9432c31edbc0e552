using CPcode.Limits.Tests.Scripts;

namespace CPcode.Limits.Tests;

public sealed class ManyCallsTests
{
    private const int SizeLimit = 1 << 20;

    [Fact]
    public void Globals_stop_growing_together_until_some_are_let_go()
    {
        var context = new CpContext(new() { SizeLimit = SizeLimit });
        context.HostVariables["SIZE"] = SizeLimit;
        var script = new Hoarding(context);

        // Each call keeps a sixteenth of the limit.
        for (var call = 0; call < 4 * 16; call++)
        {
            script.Texts();
        }

        var stop = Assert.Throws<CpInterruptedException>(() => script.Texts());
        Assert.Equal(CpInterruptionReason.SizeLimit, stop.Interruption.Reason);
        Assert.Contains("the globals have gathered too much", stop.Message, StringComparison.Ordinal);

        script.Forget();
        Assert.Equal(66, script.Texts());
    }
}
