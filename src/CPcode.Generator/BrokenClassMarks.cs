using CPcode.Compiler.Emit;
using CPcode.Compiler.Linking;
using CPcode.Compiler.Naming;

namespace CPcode.Generator;

/// <summary>
/// Marks the class of a broken script as obsolete, with the script's first error as the reason. Rider and csharp-ls
/// show no generator's diagnostic in a script, but every editor shows this one where C# names the class:
/// <code>'Cards' is obsolete: 'Rules/cards.cpc(2,12): error CPC2001: There is no function 'strlne'.'</code>
/// </summary>
internal static class BrokenClassMarks
{
    /// <summary>A file with a further part of each such class, or null if no script has an error.</summary>
    public static GeneratedFile? Emit(LinkedProgram program)
    {
        var errors = program
            .Diagnostics.Concat(program.Scopes.SelectMany(model => model.Scope.Values?.Diagnostics ?? []))
            .Where(diagnostic => diagnostic.IsError);
        var classes = ClassWithDiagnostics.With(errors, program);
        if (classes.Count == 0)
        {
            return null;
        }

        var writer = new CodeWriter();
        ScopeEmitter.WriteHeader(writer);
        foreach (var type in classes)
        {
            writer.InNamespace(type.Namespace, () =>
            {
                writer.Line($"[global::System.Obsolete({CSharpText.Quote(Reason(type))}, error: true)]");
                writer.Line($"partial class {CSharpNames.Escape(type.Name)} {{ }}");
            });
        }

        return new GeneratedFile("CPcodeErrors.g.cs", writer.ToString(), []);
    }

    private static string Reason(ClassWithDiagnostics type) =>
        type.Diagnostics.Count == 1
            ? type.Diagnostics[0].ToString()
            : $"{type.Diagnostics[0]} (1 of {CSharpText.Int(type.Diagnostics.Count)} errors)";
}
