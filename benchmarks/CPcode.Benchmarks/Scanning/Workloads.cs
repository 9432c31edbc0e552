using System.Text;
using static System.FormattableString;

namespace CPcode.Benchmarks.Scanning;

/// <summary>Ordinary texts of 10 MB that are full of numbers, and hold nothing sensitive.</summary>
internal static class Workloads
{
    private const int Size = 10_000_000;
    private const long Billion = 1_000_000_000;

    public static byte[] AccessLog() =>
        Fill("", random =>
            Invariant($"{random.Next(1, 255)}.{random.Next(255)}.{random.Next(255)}.{random.Next(1, 255)} - - ")
            + Invariant($"[{random.Next(1, 28):00}/Dec/2026:{TimeSpan.FromSeconds(random.Next(86_400))} +0000] ")
            + Invariant($"\"GET /api/orders/{random.Next(100_000_000)}?page={random.Next(50)} HTTP/1.1\" ")
            + Invariant($"200 {random.Next(100_000)} \"https://shop.example/cart\" ")
            + "\"Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 "
            + Invariant($"Chrome/131.0.6778.{random.Next(200)} Safari/537.36\"")
        );

    public static byte[] Events() =>
        Fill("", random =>
            Invariant($"{{\"ts\": {(1797 * Billion) + random.NextInt64(Billion)}, \"level\": \"info\", ")
            + $"\"traceId\": \"{random.GetHexString(32, lowercase: true)}\", "
            + $"\"requestId\": \"{new Guid(random.GetHexString(32))}\", "
            + Invariant($"\"userId\": {random.NextInt64(Billion)}, \"elapsed\": {random.NextDouble() * 100}, ")
            + Invariant($"\"message\": \"Order {random.NextInt64(Billion)} shipped to warehouse {random.Next(99)}\"}}")
        );

    public static byte[] Orders() =>
        Fill("id,date,customer,item,qty,price,ean,phone,zip\n", random =>
            Invariant($"{random.NextInt64(Billion)},2026-{random.Next(1, 13):00}-{random.Next(1, 29):00},")
            + Invariant($"{random.NextInt64(100 * Billion)},Widget {random.Next(999)},{random.Next(20)},")
            + Invariant($"{random.NextDouble() * 999:0.00},{random.NextInt64(1000 * Billion, 10_000 * Billion)},")
            + Invariant($"{random.Next(200, 999)}-{random.Next(200, 999)}-{random.Next(1000, 9999)},")
            + Invariant($"{random.Next(10_000, 99_999)}")
        );

    private static byte[] Fill(string head, Func<Random, string> line)
    {
        var (text, random) = (new StringBuilder(head), new Random(1));
        while (text.Length < Size)
        {
            text.Append(line(random)).Append('\n');
        }

        return Encoding.UTF8.GetBytes(text.ToString());
    }
}
