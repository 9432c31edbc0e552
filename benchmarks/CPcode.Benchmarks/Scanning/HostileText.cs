using System.Text;
using BenchmarkDotNet.Attributes;
using CPcode.Rules;

namespace CPcode.Benchmarks.Scanning;

/// <summary>Shows that the default rules take time in proportion to text in which nearly every place could start a hit.</summary>
public class HostileText
{
    private const int SmallSize = 200_000;

    // Each fails its check digit or lacks its last character.
    private const string NearMisses =
        "4111 1111 1111 1112, DE89 3704 0044 0532 0130 01, 000-12-3456, AKIAIOSFODNN7EXAMPL, 111.444.777-36, ";

    private readonly CpScanner _scanner = new(ReadyRules.Default);
    private byte[] _large = [];

    [Params("digits", "near misses", "base64")]
    public string Text { get; set; } = "";

    [GlobalSetup]
    public void SetUp()
    {
        const int Size = 10 * SmallSize;
        var random = new Random(1);
        _large = Encoding.ASCII.GetBytes(
            Text switch
            {
                "digits" => random.GetString("0123456789", Size),
                "near misses" => string.Concat(Enumerable.Repeat(NearMisses, (Size / NearMisses.Length) + 1))[..Size],

                // The last line of a key, again and again, makes every line before it a start.
                _ => string.Concat(
                    Enumerable
                        .Range(1, Size / 64)
                        .Select(line =>
                            (line % 100 == 0 ? "-----END".PadRight(63) : random.GetString("ABCDefgh0189+/", 63)) + "\n"
                        )
                ),
            }
        );
        Agreement.Require(
            _scanner.Scan(_large).IsClean && _scanner.Scan(_large.AsSpan(0, SmallSize)).IsClean,
            "both sizes are clean"
        );
    }

    [Benchmark(Baseline = true)]
    public bool Small() => _scanner.Scan(_large.AsSpan(0, SmallSize)).IsClean;

    [Benchmark]
    public bool TenTimesAsLarge() => _scanner.Scan(_large).IsClean;
}
