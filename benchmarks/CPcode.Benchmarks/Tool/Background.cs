using System.Diagnostics;

namespace CPcode.Benchmarks.Tool;

/// <summary>A server that runs beside a benchmark, from when it says that it is ready.</summary>
internal sealed class Background : IDisposable
{
    public Background(string readyWord, string program, params string[] arguments)
    {
        Process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
        _ = Process.StandardOutput.BaseStream.CopyToAsync(Stream.Null);
        while (!Announcement.Contains(readyWord, StringComparison.Ordinal))
        {
            Announcement = Process.StandardError.ReadLine()
                ?? throw new InvalidOperationException($"{program} ended: {Announcement}");
        }

        _ = Process.StandardError.BaseStream.CopyToAsync(Stream.Null);
    }

    public Process Process { get; }

    public string Announcement { get; } = "";

    public void Dispose()
    {
        Process.Kill();
        Process.WaitForExit();
        Process.Dispose();
    }
}
