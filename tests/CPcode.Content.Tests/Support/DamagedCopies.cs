namespace CPcode.Content.Tests;

internal static class DamagedCopies
{
    /// <summary>Scans copies with a few bytes changed. Each must end with a message, and some must be noticed.</summary>
    public static void AreSurvived(byte[] sample)
    {
        var random = new Random(1);
        var used = Enumerable.Range(0, sample.Length).Where(index => sample[index] != 0).ToArray();
        var incomplete = 0;
        for (var round = 0; round < 300; round++)
        {
            var copy = sample.ToArray();
            for (var change = 0; change < 4; change++)
            {
                copy[used[random.Next(used.Length)]] = (byte)random.Next(256);
            }

            var scan = Scanned.Of(copy);
            Assert.NotEmpty(scan.Messages);
            incomplete += Math.Min(scan.Problems.Length, 1);
        }

        Assert.NotEqual(0, incomplete);
    }
}
