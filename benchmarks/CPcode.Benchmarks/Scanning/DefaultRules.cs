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

    private static readonly OrderedDictionary<string, Func<byte[][]>> Sources = new()
    {
        ["mail"] = () => RealMail.Texts,
        ["mail-raw"] = () => [RealMail.Raw],
        ["access.log"] = () => [Workloads.AccessLog()],
        ["events.jsonl"] = () => [Workloads.Events()],
        ["orders.csv"] = () => [Workloads.Orders()],
        ["python"] = () => [RealSource.Python()],
        ["javascript"] = () => [RealSource.JavaScript()],
        ["java"] = () => [RealSource.Java()],
        ["markdown"] = () => [RealSource.Markdown()],
    };

    private ReadOnlyMemory<byte>[] _lines = [];
    private Hyperscan? _hyperscan;

    public static IEnumerable<string> Names => Sources.Keys;

    [ParamsSource(nameof(Names))]
    public string Text { get; set; } = "";

    internal CpScanner Scanner { get; } = new(ReadyRules.Default);

    internal byte[][] Texts { get; private set; } = [];

    [GlobalSetup]
    public void SetUp()
    {
        Texts = Sources[Text]();
        _lines = [.. Texts.SelectMany(Lines)];
        _hyperscan ??= new(File.ReadAllLines(PatternFile));

        // Real texts have findings, and pictures in base64. But a scan that gave up would seem faster than it is.
        var problems = Texts.SelectMany(text => Scanner.Scan(text).Problems);
        Agreement.Require(
            problems.All(problem => problem.Kind == CpProblemKind.Unreadable),
            $"all of {Text} is scanned"
        );
    }

    [Benchmark(Baseline = true)]
    public void HyperscanWithoutStarts()
    {
        foreach (var text in Texts)
        {
            _hyperscan!.Scan(text);
        }
    }

    [Benchmark]
    public int Whole()
    {
        var findings = 0;
        foreach (var text in Texts)
        {
            findings += Scanner.Scan(text).Findings.Count;
        }

        return findings;
    }

    [Benchmark]
    public void ByLine()
    {
        foreach (var line in _lines)
        {
            Scanner.Scan(line.Span);
        }
    }

    [GlobalCleanup]
    public void Dispose()
    {
        _hyperscan?.Dispose();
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
