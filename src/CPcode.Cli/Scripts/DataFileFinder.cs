using CPcode.Compiler.Binding;
using CPcode.Compiler.Rules;
using CPcode.Compiler.Types;
using CPcode.Files;

namespace CPcode.Cli.Scripts;

/// <summary>
/// Stands in for a project's <c>CPcodeData</c> items: finds the files beside a script
/// that it opens for reading by a constant name.
/// </summary>
internal static class DataFileFinder
{
    public static SortedDictionary<string, byte[]> Find(ScriptProgram program)
    {
        var resources = new SortedDictionary<string, byte[]>(StringComparer.Ordinal);
        foreach (var (root, path) in FilesOf(program))
        {
            resources[$"CPcodeData/{Path.GetRelativePath(root, path).Replace('\\', '/')}"] = ScriptFile.ReadBytes(path);
        }

        return resources;
    }

    /// <summary>Each file, with the folder that its script's path is counted from.</summary>
    public static IEnumerable<(string Root, string Path)> FilesOf(ScriptProgram program)
    {
        var scopes = program.Compilation.Program.Scopes.Select(model => model.Scope).ToList();
        var constants = new ConstantGlobals(scopes);
        foreach (var scope in scopes)
        {
            var (root, folder) = (program.Layout.RootOf(scope.File.Path), Path.GetDirectoryName(scope.File.Path)!);
            foreach (
                var path in NamesOpenedBy(scope, constants)
                    .Select(name => PlainFiles.Locate(name, scope.File.Path, folder))
                    .OfType<string>()
            )
            {
                yield return (root, path);
            }
        }
    }

    private static List<string> NamesOpenedBy(BoundScope scope, ConstantGlobals constants)
    {
        var names = new List<string>();
        if (
            RuleSettings.Find(scope, RuleSettings.Dictionary) is { } setting
            && constants[setting.Key] is StrConstant dictionary
        )
        {
            names.Add(dictionary.ToText());
        }

        foreach (var body in scope.Bodies)
        {
            body.Body.ForEachExpression(expression =>
            {
                if (FileReads.NameIn(expression) is { } argument && constants.Evaluate(argument) is StrConstant name)
                {
                    names.Add(name.ToText());
                }
            });
        }

        return names;
    }
}
