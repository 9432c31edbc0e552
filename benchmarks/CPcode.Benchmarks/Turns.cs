using System.Diagnostics;

namespace CPcode.Benchmarks;

/// <summary>Times the sides of a comparison by turns, so that all meet the same machine.</summary>
internal static class Turns
{
    public static TimeSpan WallClock() => Stopwatch.GetElapsedTime(0);

    /// <summary>For turns so long that other processes would interrupt each.</summary>
    public static TimeSpan ProcessorTime() => Environment.CpuUsage.TotalTime;

    /// <summary>The fastest turn of each side, which has met the least of the machine's other work.</summary>
    public static TimeSpan[] Fastest(int turns, Func<TimeSpan> clock, params Action[] sides)
    {
        var fastest = Array.ConvertAll(sides, _ => TimeSpan.MaxValue);
        for (var turn = 0; turn < turns; turn++)
        {
            foreach (var (index, side) in sides.Index())
            {
                var start = clock();
                side();
                var time = clock() - start;
                fastest[index] = time < fastest[index] ? time : fastest[index];
            }
        }

        return fastest;
    }
}
