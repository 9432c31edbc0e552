using CPcode.Compiler.Binding;
using CPcode.Compiler.Text;
using CPcode.Compiler.Types;

namespace CPcode.Analyzers.Lints;

/// <summary>Files that a script opens by name, and that the build leaves out.</summary>
internal static class DataFileLints
{
    /// <param name="scope">The scope.</param>
    /// <param name="isDataFile">Whether a path from the project's root is a <c>CPcodeData</c> item.</param>
    public static void Check(LintedScope scope, Func<string, bool> isDataFile)
    {
        var calls = scope.Bodies.SelectMany(body => body.Expressions).OfType<BoundBuiltinCall>().ToList();

        // One that asks why a file is missing expects that, and one that writes files works in a granted folder.
        if (calls.Exists(call => call.Builtin.Name is "errno" or "strerror" or "io_write"))
        {
            return;
        }

        var folder = Paths.Folder(scope.Model.Scope.Identity.ProjectPath);
        foreach (var name in calls.Select(FileReads.NameIn).OfType<BoundExpression>())
        {
            var path = (scope.Program.Constants.Evaluate(name) as StrConstant)?.ToText();
            if (path is null)
            {
                continue;
            }

            var besideScript = Resolve($"{folder}/{path}");
            if (!isDataFile(besideScript) && !isDataFile(Resolve(path)))
            {
                scope.Report(
                    LintKinds.MissingDataFile,
                    name.Span,
                    $"'{path}' is not compiled in, so it opens only in a granted folder. Add <CPcodeData Include=\"{besideScript}\" /> to the project."
                );
            }
        }
    }

    private static string Resolve(string path)
    {
        var kept = new List<string>();
        foreach (var segment in Paths.Segments(path).Where(segment => segment != "."))
        {
            if (segment == ".." && kept is [.., not ".."])
            {
                kept.RemoveAt(kept.Count - 1);
            }
            else
            {
                kept.Add(segment);
            }
        }

        return string.Join("/", kept);
    }
}
