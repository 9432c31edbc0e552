using System.Diagnostics;
using System.Reflection;

namespace CPcode.Integration.Tests.Support;

internal sealed record ProcessResult(int ExitCode, string Output)
{
    public string Succeeded()
    {
        Assert.True(ExitCode == 0, Output);
        return Output;
    }
}

/// <summary>Runs the real <c>dotnet</c> command.</summary>
internal static class DotNet
{
    /// <summary>The configuration that the tests, and so everything else, were built in.</summary>
    public static string Configuration { get; } =
        typeof(DotNet).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!.Configuration;

    public static ProcessResult Run(string folder, params string[] arguments) => RunWith([], folder, arguments);

    public static ProcessResult RunInLocale(string locale, string folder, params string[] arguments) =>
        RunWith([("LC_ALL", locale)], folder, arguments);

    public static ProcessResult RunWith((string Name, string Value)[] variables, string folder, string[] arguments)
    {
        var start = new ProcessStartInfo("dotnet", arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // A server that outlives the command would keep its output open, and the test's files locked.
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        start.Environment["UseSharedCompilation"] = "false";
        start.Environment["DOTNET_CLI_UI_LANGUAGE"] = "en";
        foreach (var (name, value) in variables)
        {
            start.Environment[name] = value;
        }

        using var process = Process.Start(start)!;
        var errors = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd() + errors.GetAwaiter().GetResult();
        process.WaitForExit();
        return new ProcessResult(process.ExitCode, output.ReplaceLineEndings("\n"));
    }

    public static ProcessResult RunSample(string name, params string[] arguments) =>
        Run(
            Repository.Root,
            [Repository.PathOf($"samples/{name}/bin/{Configuration}/net10.0/{name}.dll"), .. arguments]
        );
}
