namespace CPcode.Limits.Tests;

public sealed class InitializerTests
{
    [Fact]
    public void A_scanners_initializers_can_be_canceled()
    {
        using var stop = new CancellationTokenSource(TimeSpan.FromMilliseconds(50));
        var endless = new CpScannerOptions { ScriptOptions = new() { InitializerTickLimit = long.MaxValue } };

        Assert.Throws<OperationCanceledException>(() =>
            new CpScanner(CPcodeRules.All.Only("waiting"), endless, stop.Token)
        );
    }
}
