using System.Diagnostics;

namespace CPcode.Tests;

/// <summary>Other people's programs, which judge the tool or feed it.</summary>
internal static class Programs
{
    // Only a hang comes near it.
    private static readonly TimeSpan TimeCap = TimeSpan.FromMinutes(10);

    public static bool IsOnPath(string name) => Find(name) is not null;

    public static bool HasBeside(string program, string part) =>
        Find(program) is { } path
        && Directory
            .EnumerateFiles(
                Path.GetDirectoryName(File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path)!,
                $"{part}*"
            )
            .Any();

    public static string? Find(string name) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Join(folder, OperatingSystem.IsWindows() ? name + ".exe" : name))
            .FirstOrDefault(File.Exists);

    public static (int ExitCode, string Output, string Errors) Try(
        string folder,
        string name,
        params string[] arguments
    )
    {
        var start = new ProcessStartInfo(name, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["GIT_CONFIG_GLOBAL"] = Path.Join(folder, "none"), ["GIT_CONFIG_NOSYSTEM"] = "1" },
        };
        using var process = Process.Start(start)!;
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        WaitForExit(process);
        return (process.ExitCode, output.GetAwaiter().GetResult(), errors.GetAwaiter().GetResult());
    }

    public static string Run(string folder, string name, params string[] arguments)
    {
        var (exitCode, output, errors) = Try(folder, name, arguments);
        Assert.True(exitCode == 0, errors + output);
        return output.Trim();
    }

    public static void WaitForExit(Process process)
    {
        if (!process.WaitForExit(TimeCap))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"This hangs: {string.Join(' ', process.StartInfo.ArgumentList)}");
        }
    }
}
