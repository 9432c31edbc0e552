using CPcode.Compiler.Binding;
using CPcode.Compiler.Rules;
using CPcode.Compiler.Types;

namespace CPcode.Cli.Scripts;

/// <summary>Stands in for a project's <c>CPcodeData</c> items: finds the files beside a script that it opens for reading by a constant name.</summary>
internal static class DataFileFinder
{
    public static SortedDictionary<string, byte[]> Find(ScriptProgram program)
    {
        var resources = new SortedDictionary<string, byte[]>(StringComparer.Ordinal);
        var scopes = program.Compilation.Program.Scopes.Select(model => model.Scope).ToList();
        var constants = new ConstantGlobals(scopes);
        foreach (var scope in scopes)
        {
            var (root, folder) = (program.Layout.RootOf(scope.File.Path), Path.GetDirectoryName(scope.File.Path)!);
            foreach (
                var name in NamesOpenedBy(scope, constants)
                    .Where(name => !name.Contains('\0', StringComparison.Ordinal))
            )
            {
                var path = Path.GetFullPath(name.Replace('\\', '/'), folder);
                if (IsPlainFileWithin(folder, path))
                {
                    resources[$"CPcodeData/{Path.GetRelativePath(root, path).Replace('\\', '/')}"] = File.ReadAllBytes(
                        path
                    );
                }
            }
        }

        return resources;
    }

    private static List<string> NamesOpenedBy(BoundScope scope, ConstantGlobals constants)
    {
        var names = new List<string>();
        foreach (var body in scope.Bodies)
        {
            body.Body.ForEachExpression(expression =>
            {
                var reads =
                    expression
                    is BoundBuiltinCall { Builtin.Name: "csv_open" }
                        or BoundBuiltinCall
                        {
                            Builtin.Name: "io_open",
                            Operands: [_] or [_, { ConstantValue: StrConstant { Bytes: "r" } }]
                        };
                if (reads && constants.Evaluate(expression.Operands[0]) is StrConstant name)
                {
                    names.Add(name.ToText());
                }
            });
        }

        return names;
    }

    // Running a stranger's rule must not hand it more than what came with it.
    private static bool IsPlainFileWithin(string folder, string path)
    {
        var step = path;
        while (step is not null && step != folder && new FileInfo(step).LinkTarget is null)
        {
            step = Path.GetDirectoryName(step);
        }

        return step == folder && File.Exists(path) && !Files.SpecialFiles.IsSpecial(path);
    }
}
