namespace CPcode.Content.Tests;

internal static class DamagedCopies
{
    /// <summary>Scans copies with a few bytes changed, the same on every run. None may throw or hang, and some must be noticed.</summary>
    public static async Task AreSurvived(byte[] sample, Func<byte[], byte[]>? wrap = null)
    {
        var random = new Random(1);
        var used = Enumerable.Range(0, sample.Length).Where(index => sample[index] != 0).ToArray();

        var incomplete = await Task.Run(() => Enumerable.Range(0, 200).Count(_ => IsIncomplete()))
            .WaitAsync(TimeSpan.FromMinutes(2));

        Assert.NotEqual(0, incomplete);

        bool IsIncomplete()
        {
            var copy = sample.ToArray();
            for (var changes = random.Next(1, 5); changes > 0; changes--)
            {
                copy[used[random.Next(used.Length)]] = (byte)random.Next(256);
            }

            var scan = Scanned.Of(wrap?.Invoke(copy) ?? copy, new() { BufferSizeLimit = 16 << 20 });
            Assert.Single(scan.Messages);
            return scan.Problems.Length > 0;
        }
    }
}
