namespace CPcode.Content.Tests;

internal static class DamagedCopies
{
    /// <summary>Scans copies with a few bytes changed, the same on every run. None may throw or hang.</summary>
    public static async Task AreSurvived(byte[] file, Func<byte[], byte[]>? wrap = null)
    {
        var scans = Task.Run(() =>
        {
            var random = new Random(7);
            for (var i = 0; i < 150; i++)
            {
                var copy = file.ToArray();
                for (var changes = random.Next(1, 4); changes > 0; changes--)
                {
                    copy[random.Next(copy.Length)] = (byte)random.Next(256);
                }

                Assert.Single(Scanned.Of(wrap?.Invoke(copy) ?? copy, new() { BufferSizeLimit = 16 << 20 }).Messages);
            }
        });
        await scans.WaitAsync(TimeSpan.FromMinutes(2));
    }
}
