using System.Diagnostics;
using System.Globalization;

namespace CPcode.Tests;

/// <summary>Finds the processes that a server has started, through Linux's <c>/proc</c>.</summary>
internal static class ChildProcesses
{
    /// <summary>The IDs of its children. One that starts or ends just now may be missing.</summary>
    public static List<int> Of(Process parent) =>
        [
            .. Directory
                .EnumerateDirectories("/proc")
                .Select(folder => int.TryParse(Path.GetFileName(folder), out var id) ? id : 0)
                .Where(id => id > 0 && Number(id, "PPid") == parent.Id),
        ];

    /// <summary>A number from a process's status, such as its <c>VmRSS</c> in KiB. It is 0 once the process has ended.</summary>
    public static long Number(int id, string name)
    {
        try
        {
            var line = File.ReadLines($"/proc/{id}/status")
                .FirstOrDefault(line => line.StartsWith($"{name}:", StringComparison.Ordinal));
            return line is null
                ? 0
                : long.Parse(line[(name.Length + 1)..].Trim().Split(' ')[0], CultureInfo.InvariantCulture);
        }
        catch (IOException)
        {
            return 0;
        }
    }

    public static void Kill(int id)
    {
        try
        {
            using var child = Process.GetProcessById(id);
            child.Kill();
        }
        catch (Exception ended) when (ended is ArgumentException or InvalidOperationException)
        {
            // It has ended by itself.
        }
    }
}
