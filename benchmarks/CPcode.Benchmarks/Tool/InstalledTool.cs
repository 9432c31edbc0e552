using System.Diagnostics;

namespace CPcode.Benchmarks.Tool;

/// <summary>The tool as a user gets it, packed and installed, beside an empty .NET program. Both are kept in the ignored artifacts folder.</summary>
internal static class InstalledTool
{
    private static readonly string Root = Path.GetFullPath("../../../../..", AppContext.BaseDirectory);

    public static string Folder { get; } = Install();

    public static string Tool => Path.Combine(Folder, "cpcode");

    public static string EmptyProgram => Path.Combine(Folder, "empty", "Empty");

    /// <summary>Runs a program, and gives its output once it has ended with the expected status.</summary>
    public static string Run(int expectedStatus, string program, params string[] arguments)
    {
        using var process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
        var output = process.StandardOutput.ReadToEnd() + process.StandardError.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == expectedStatus ? output : throw new InvalidOperationException(output);
    }

    private static string Install()
    {
        var folder = Path.Combine(Root, "artifacts", "benchmark-tool");
        var source = Directory.CreateTempSubdirectory("cpcode-empty-").FullName;
        if (Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }

        File.WriteAllText(Path.Combine(source, "Empty.cs"), "#:property PublishAot=false\nreturn 0;");
        Run(
            0,
            "dotnet",
            "build",
            Path.Combine(source, "Empty.cs"),
            "-c",
            "Release",
            "-o",
            Path.Combine(folder, "empty"),
            "--disable-build-servers"
        );
        Run(
            0,
            "dotnet",
            "pack",
            Path.Combine(Root, "src", "CPcode.Cli"),
            "-c",
            "Release",
            "-o",
            source,
            "--disable-build-servers"
        );
        Run(0, "dotnet", "tool", "install", "CPcode.Cli", "--source", source, "--tool-path", folder);
        Directory.Delete(source, recursive: true);
        return folder;
    }
}
