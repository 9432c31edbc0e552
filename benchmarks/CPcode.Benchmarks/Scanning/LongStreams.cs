using System.Diagnostics;
using System.Text;
using CPcode.Rules;

namespace CPcode.Benchmarks.Scanning;

/// <summary>Shows the default rules' time and memory on long streams. It needs a process of its own, for the memory.</summary>
internal static class LongStreams
{
    public const string Command = "long-streams";

    private const long Megabyte = 1_000_000;

    // Each fails its check digit or lacks its last character.
    private const string NearMisses =
        "4111 1111 1111 1112, DE89 3704 0044 0532 0130 01, 000-12-3456, AKIAIOSFODNN7EXAMPL, 111.444.777-36, ";

    /// <param name="megabytes">The length of the longer stream of each kind.</param>
    public static void Run(long megabytes)
    {
        var scanner = new CpScanner(ReadyRules.Default);
        Console.WriteLine("| Text | MB/s | Time against a tenth of it | Peak memory so far, MB | Result |");
        foreach (var (name, head, block) in Texts(new(1)))
        {
            var bytes = Encoding.UTF8.GetBytes(block);
            Time(megabytes / 10);
            var (tenth, _) = Time(megabytes / 10);
            var (whole, result) = Time(megabytes);
            var peak = Process.GetCurrentProcess().PeakWorkingSet64 / Megabyte;
            Console.WriteLine($"| {name} | {megabytes / whole:0} | {whole / tenth:0.0} | {peak} | {result} |");

            (double Seconds, CpScanResult Result) Time(long size)
            {
                var start = Stopwatch.GetTimestamp();
                var result = scanner.Scan(new RepeatingStream(Encoding.UTF8.GetBytes(head), bytes, size * Megabyte));
                return (Stopwatch.GetElapsedTime(start).TotalSeconds, result);
            }
        }
    }

    private static IEnumerable<(string Name, string Head, string Block)> Texts(Random random)
    {
        const string Digits = "0123456789";
        const int Length = 300_000;
        var noise = new byte[Length];
        random.NextBytes(noise);
        var prose = Repeat(Length / 30, () => $"Order {random.GetString(Digits, 6)} has been shipped. ");
        var rows = Repeat(5000, () => $"Ann Lee,{random.GetString(Digits, 9)},,Dayton,{random.GetString(Digits, 5)}\n");

        yield return ("A table", "name,plot,ssn,city,zip\n", $"{rows}Ann Lee,1,536904399,Dayton,45402\n");
        yield return ("All digits", "", random.GetString(Digits, Length));
        yield return (
            "All escapes",
            "",
            Repeat(Length / 4, () => random.GetItems(["%41", "\\u0031", "&#55;", "%20", "\\n"], 1)[0])
        );
        yield return ("Base64 of text", "", Convert.ToBase64String(Encoding.UTF8.GetBytes(prose), 0, Length));
        yield return (
            "Base64 of noise",
            "",
            Convert.ToBase64String(noise, Base64FormattingOptions.InsertLineBreaks) + "\r\n"
        );
        yield return ("Near misses", "", Repeat(1000, () => NearMisses));
    }

    private static string Repeat(int count, Func<string> piece) =>
        string.Concat(Enumerable.Range(0, count).Select(_ => piece()));

    private sealed class RepeatingStream(byte[] head, byte[] block, long length) : MemoryStream
    {
        private ReadOnlyMemory<byte> _rest = head;
        private long _left = length;

        public override bool CanSeek => false;

        public override int Read(Span<byte> buffer)
        {
            if (_rest.IsEmpty && _left > 0)
            {
                _rest = block;
                _left -= block.Length;
            }

            var count = Math.Min(buffer.Length, _rest.Length);
            _rest.Span[..count].CopyTo(buffer);
            _rest = _rest[count..];
            return count;
        }
    }
}
