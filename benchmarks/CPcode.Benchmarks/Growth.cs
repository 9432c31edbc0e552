using BenchmarkDotNet.Attributes;

namespace CPcode.Benchmarks;

/// <summary>Shows that appending and storing in a loop take time in proportion to the steps.</summary>
public class Growth
{
    private readonly Scripts.Growth _script = new(new CpContext(new CpOptions { TickLimit = 1_000_000 }));

    [Params("listadd", "cat", "array store")]
    public string Step { get; set; } = "";

    [Benchmark(Baseline = true)]
    public int TenThousand() => Run(10_000);

    [Benchmark]
    public int HundredThousand() => Run(100_000);

    private int Run(int steps) =>
        Step switch
        {
            "listadd" => _script.List(steps),
            "cat" => _script.Text(steps),
            _ => _script.Array(steps),
        } == steps
            ? steps
            : throw new InvalidOperationException("The script built the wrong value.");
}
