using BenchmarkDotNet.Attributes;
using CPcode.Benchmarks.Scanning;

namespace CPcode.Benchmarks.Tool;

/// <summary>The whole tool over a folder of many files, on one thread and on two.</summary>
public class ThreadBenchmarks
{
    private const int Files = 200;
    private const int FileSize = 2_000_000;

    private readonly string _folder = Path.Combine(InstalledTool.Folder, "files");

    [GlobalSetup]
    public void WriteFiles()
    {
        byte[] mail = [.. RealMail.Texts.SelectMany(text => text)];
        Directory.CreateDirectory(_folder);
        for (var i = 0; i < Files; i++)
        {
            File.WriteAllBytes(
                Path.Combine(_folder, $"{i}.txt"),
                [.. "Pay with 4532 0151 1283 0366.\n"u8, .. mail.AsSpan((mail.Length - FileSize) / Files * i, FileSize)]
            );
        }

        Agreement.Require(OneThread() == TwoThreads(), "two threads give the report of one");
    }

    [GlobalCleanup]
    public void DeleteFiles() => Directory.Delete(_folder, recursive: true);

    [Benchmark]
    public string OneThread() => InstalledTool.Run(1, InstalledTool.Tool, "scan", _folder, "--threads", "1");

    [Benchmark(Baseline = true)]
    public string TwoThreads() => InstalledTool.Run(1, InstalledTool.Tool, "scan", _folder, "--threads", "2");
}
