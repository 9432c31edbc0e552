using System.Reflection;
using System.Runtime.Loader;
using CPcode.Compiler.Linking;

namespace CPcode.Cli.Scripts;

/// <summary>A program as a loaded assembly, from the cache if it can be.</summary>
internal sealed class LoadedProgram
{
    private readonly ScriptProgram _program;
    private readonly Assembly _assembly;

    public LoadedProgram(ScriptProgram program, string extraSource = "")
    {
        _program = program;
        var inputs = new AssemblyInputs(
            [.. program.Compilation.Files.Select(file => file.Text), extraSource],
            DataFileFinder.Find(program)
        );
        _assembly = new AssemblyLoadContext("rules").LoadFromStream(
            new MemoryStream(AssemblyCache.GetOrBuild(inputs, AssemblyBuilder.Build))
        );
    }

    public Type Type(string fullName) => _assembly.GetType(fullName, throwOnError: true)!;

    /// <summary>The rules among the scripts that were asked for. One that they merely use stays a helper.</summary>
    public IEnumerable<(ScopeModel Scope, CpRule Rule)> RequestedRules()
    {
        var all = _program.Compilation.Program.RuleList is { } list
            ? (IReadOnlyList<CpRule>)Type(list.FullName).GetProperty("All")!.GetValue(null)!
            : [];
        return _program
            .Requested.Where(scope => scope.Rule is not null)
            .Select(scope => (scope, all.Single(rule => rule.Name == scope.Rule!.Name)));
    }
}

/// <summary>All that goes into an assembly.</summary>
/// <param name="Sources">Its C# files.</param>
/// <param name="Resources">Its data files, by resource name.</param>
internal sealed record AssemblyInputs(IReadOnlyList<string> Sources, SortedDictionary<string, byte[]> Resources);
