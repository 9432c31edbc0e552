using System.Reflection;
using System.Runtime.Loader;
using CPcode.Cli.Indexing;
using CPcode.Compiler;
using CPcode.Compiler.Linking;
using CPcode.Compiler.Rules;

namespace CPcode.Cli.Scripts;

/// <summary>A program as a loaded assembly, from the cache if it can be.</summary>
internal sealed class LoadedProgram
{
    private readonly RuleListModel? _ruleList;
    private readonly Assembly _assembly;

    public LoadedProgram(ScriptProgram program, string extraSource = "")
        : this(program.Compilation, DataFileFinder.Find(program), extraSource, program.IsReplaceable) { }

    public LoadedProgram(
        Compilation compilation,
        SortedDictionary<string, byte[]> dataFiles,
        string extraSource,
        bool isCollectible = false
    )
    {
        _ruleList = compilation.Program.RuleList;
        var inputs = new AssemblyInputs([.. compilation.Files.Select(file => file.Text), extraSource], dataFiles);
        _assembly = new AssemblyLoadContext("rules", isCollectible).LoadFromStream(
            new MemoryStream(AssemblyCache.GetOrBuild(inputs, AssemblyBuilder.Build))
        );
        IndexPlaces.Give(RulesOf(IndexPlaces.ScopesWithIndex(compilation)));
    }

    public Type Type(string fullName) => _assembly.GetType(fullName, throwOnError: true)!;

    /// <summary>The rules among some scripts. One that they merely use stays a helper.</summary>
    public IEnumerable<(ScopeModel Scope, CpRule Rule)> RulesOf(IEnumerable<ScopeModel> scopes)
    {
        var all = _ruleList is { } list
            ? (IReadOnlyList<CpRule>)Type(list.FullName).GetProperty("All")!.GetValue(null)!
            : [];
        return scopes
            .Where(scope => scope.Rule is not null)
            .Select(scope => (scope, all.Single(rule => rule.Name == scope.Rule!.Name)));
    }
}

/// <summary>All that goes into an assembly.</summary>
/// <param name="Sources">Its C# files.</param>
/// <param name="Resources">Its data files, by resource name.</param>
internal sealed record AssemblyInputs(IReadOnlyList<string> Sources, SortedDictionary<string, byte[]> Resources);
