using BenchmarkDotNet.Attributes;
using CPcode.Rules;

namespace CPcode.Benchmarks.Scanning;

/// <summary>The default rules with their default options, against Hyperscan, which only looks for the ends of their patterns.</summary>
[MemoryDiagnoser(displayGenColumns: false)]
public class DefaultRules : IDisposable
{
    private static readonly string PatternFile = Path.Combine(
        AppContext.BaseDirectory,
        "Scanning",
        "default-patterns.txt"
    );

    private readonly CpScanner _scanner = new(ReadyRules.Default);
    private byte[][] _texts = [];
    private ReadOnlyMemory<byte>[] _lines = [];
    private Hyperscan _hyperscan = null!;

    [Params("mail", "raw mail", "access.log", "events.jsonl", "orders.csv")]
    public string Text { get; set; } = "";

    [GlobalSetup]
    public void SetUp()
    {
        _texts = Text switch
        {
            "mail" => RealMail.Texts,
            "raw mail" => [RealMail.Raw],
            "access.log" => [Workloads.AccessLog()],
            "events.jsonl" => [Workloads.Events()],
            _ => [Workloads.Orders()],
        };
        _lines = [.. _texts.SelectMany(Lines)];
        _hyperscan = new(File.ReadAllLines(PatternFile));

        var flagged = _texts.Count(text => !_scanner.Scan(text).IsClean);
        Agreement.Require(flagged == 0, "the texts are clean");
        Console.WriteLine(
            $"// {Text}: {_texts.Sum(text => text.Length)} bytes, {_texts.Length} texts, {_lines.Length} lines"
        );
    }

    [Benchmark(Baseline = true)]
    public void HyperscanWithoutStarts()
    {
        foreach (var text in _texts)
        {
            _hyperscan.Scan(text);
        }
    }

    [Benchmark]
    public void Whole()
    {
        foreach (var text in _texts)
        {
            _scanner.Scan(text);
        }
    }

    [Benchmark]
    public void ByLine()
    {
        foreach (var line in _lines)
        {
            _scanner.Scan(line.Span);
        }
    }

    [GlobalCleanup]
    public void Dispose()
    {
        _hyperscan.Dispose();
        GC.SuppressFinalize(this);
    }

    private static List<ReadOnlyMemory<byte>> Lines(byte[] text)
    {
        var lines = new List<ReadOnlyMemory<byte>>();
        foreach (var line in text.AsSpan().Split((byte)'\n'))
        {
            lines.Add(text.AsMemory(line));
        }

        return lines;
    }
}
