using CPcode.Cli.Scripts;
using CPcode.Compiler.Linking;
using CPcode.Files;

namespace CPcode.Cli.Indexing;

/// <summary>
/// Where the tool looks for a script's <c>DLP_INDEX</c>: beside the script, and then in the granted folder.
/// </summary>
internal static class IndexPlaces
{
    /// <summary>
    /// Tells each rule of the index beside its script. That is mapped where it lies, since it may have gigabytes.
    /// </summary>
    public static void Give(IEnumerable<(ScopeModel Scope, CpRule Rule)> rules)
    {
        foreach (var (model, rule) in rules)
        {
            var script = model.Scope.File.Path;
            rule.Definition
                .Data
                ?.IndexPath = PlainFiles.Locate(rule.Definition.Index, script, Path.GetDirectoryName(script)!);
        }
    }

    public static IEnumerable<ScopeModel> ScopesWithIndex(Compiler.Compilation compilation) =>
        compilation.Program.Scopes.Where(model => model.Rule is { Index.Length: > 0 });

    /// <summary>Each place that could hold an index of these scripts, whether or not it does now.</summary>
    public static IEnumerable<string> Of(ScriptProgram scripts, string? grantedFolder) =>
        from model in ScopesWithIndex(scripts.Compilation)
        from folder in new[] { Path.GetDirectoryName(model.Scope.File.Path), grantedFolder }
        let name = model.Rule!.Index.Replace('\\', '/')
        where folder is not null && !name.Contains('\0', StringComparison.Ordinal)
        select Path.Join(folder, name);
}
