using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace CPcode.Content.Isolation;

/// <summary>How to start the host's program again, as a <see cref="Worker"/>.</summary>
internal static class WorkerCommand
{
    private const string DependenciesSuffix = ".deps.json";

    /// <exception cref="UnreadableException">The program would run its own <c>Main</c> a second time.</exception>
    // Only the runtime calls the hook, so trimming would remove it.
    [DynamicDependency(nameof(StartupHook.Initialize), typeof(StartupHook))]
    public static ProcessStartInfo Create(long heapLimit)
    {
        var lacksHooks =
            AppContext.TryGetSwitch("System.StartupHookProvider.IsSupported", out var hasHooks) && !hasHooks;
        if (lacksHooks || !RuntimeFeature.IsDynamicCodeCompiled)
        {
            throw new UnreadableException(
                Problem.OfSystem(
                    "Isolating parsers needs startup hooks. A trimmed program must set StartupHookSupport, and Native AOT has none."
                )
            );
        }

        var start = ThroughDotnet() ?? new(Environment.ProcessPath ?? "dotnet");
        start.Environment["DOTNET_STARTUP_HOOKS"] = typeof(Worker).Assembly.GetName().Name;
        start.Environment["DOTNET_GCHeapHardLimit"] = $"0x{heapLimit:X}";
        start.Environment["DOTNET_gcServer"] = "0";

        // A worker that is killed would leave its diagnostic socket behind, and one that crashes a dump of the file.
        start.Environment["DOTNET_EnableDiagnostics"] = "0";
        start.Environment["DOTNET_DbgEnableMiniDump"] = "0";
        return start;
    }

    /// <summary>A program that uses a shared runtime may be hosted by another, such as IIS or a test runner.</summary>
    private static ProcessStartInfo? ThroughDotnet()
    {
        var runtime = Path.GetDirectoryName(typeof(object).Assembly.Location);
        var dotnet = Path.Join(runtime, "..", "..", "..", OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet");
        var program = Assembly.GetEntryAssembly()?.Location ?? "";
        var dependencies = (AppContext.GetData("APP_CONTEXT_DEPS_FILES") as string)?.Split(';')[0] ?? "";
        var settings = dependencies.Replace(DependenciesSuffix, ".runtimeconfig.json", StringComparison.Ordinal);
        var isShared = Path.GetFileName(Path.GetDirectoryName(runtime)) == "Microsoft.NETCore.App";
        string[] needed = [dotnet, program, settings];
        return isShared && Array.TrueForAll(needed, File.Exists)
            ? new(dotnet, ["exec", "--depsfile", dependencies, "--runtimeconfig", settings, program])
            : null;
    }
}
