using CPcode.Compiler.Binding;
using CPcode.Compiler.Rules;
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
        var folder = Paths.Folder(scope.Model.Scope.Identity.ProjectPath);
        if (scope.Model.Rule is { Dictionary.Length: > 0 } rule)
        {
            var place = scope.Places.OfValue(RuleSettings.Find(scope.Model.Scope, RuleSettings.Dictionary)!);
            CheckName(rule.Dictionary, message =>
                place.Diagnostics.Add(LintKinds.MissingDataFile, place.Span, message)
            );
        }

        // One that asks why a file is missing expects that, and one that writes files works in a granted folder.
        var calls = scope.Bodies.SelectMany(body => body.Expressions).OfType<BoundBuiltinCall>().ToList();
        if (calls.Exists(call => call.Builtin.Name is "errno" or "strerror" or "io_write"))
        {
            return;
        }

        foreach (var name in calls.Select(FileReads.NameIn).OfType<BoundExpression>())
        {
            if (scope.Program.Constants.Evaluate(name) is StrConstant path)
            {
                CheckName(path.ToText(), message => scope.Report(LintKinds.MissingDataFile, name.Span, message));
            }
        }

        void CheckName(string path, Action<string> report)
        {
            var besideScript = Resolve($"{folder}/{path}");
            if (!isDataFile(besideScript) && !isDataFile(Resolve(path)))
            {
                report(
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
