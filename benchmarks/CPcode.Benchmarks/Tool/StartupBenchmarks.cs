using BenchmarkDotNet.Attributes;

namespace CPcode.Benchmarks.Tool;

/// <summary>A whole process that scans one small text file with the ready rules, against one that does nothing.</summary>
public class StartupBenchmarks
{
    private readonly string _file = Path.Combine(InstalledTool.Folder, "small.txt");

    public StartupBenchmarks() =>
        File.WriteAllText(_file, "Dear Ann,\nplease pay 40 euros with 4532 0151 1283 0366 by 2026-03-02.\n");

    [Benchmark(Baseline = true)]
    [System.Diagnostics.CodeAnalysis.SuppressMessage(
        "Performance",
        "CA1822",
        Justification = "A benchmark is an instance method."
    )]
    public string EmptyProgram() => InstalledTool.Run(0, InstalledTool.EmptyProgram);

    [Benchmark]
    public string Scan() => InstalledTool.Run(1, InstalledTool.Tool, "scan", _file);
}
