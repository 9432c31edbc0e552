using CPcode.Analyzers;
using CPcode.Compiler;
using CPcode.Compiler.Binding;
using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Navigation;
using CPcode.Compiler.Text;

namespace CPcode.Fuzz.Targets;

/// <summary>A kind of file that the compiler reads. No stage or lint may fail on it, and each diagnostic must be one line about a real place.</summary>
internal abstract class CompilerTarget : FuzzTarget
{
    /// <summary>The files of the program that an input stands for. The first is its script.</summary>
    public abstract SourceFile[] ProgramFor(byte[] input, string scope);

    public override void Check(byte[] input)
    {
        var files = ProgramFor(input, "main");
        var compilation = Compilation.Of(files, file => new ScopeSettings(file.Path));
        Require(
            compilation.Diagnostics.FirstOrDefault(diagnostic => diagnostic.Kind == DiagnosticKinds.InternalError)
                is null
        );

        var model = compilation.Program.Scopes[0];
        Require(!model.HasErrors || compilation.HasErrors);
        foreach (
            var diagnostic in compilation.Diagnostics.Concat(
                new Linter(compilation.Program, checksPortability: true).Lint(model)
            )
        )
        {
            Require(IsWithin(diagnostic.Span, files.Single(file => file.Path == diagnostic.Path)));
            Require(diagnostic.Message.AsSpan().IndexOfAny("\r\n\u0085\u2028\u2029") < 0);
        }

        Require(new ScopeIndex(model.Scope).Occurrences.All(name => IsWithin(name.Span, name.File)));
    }

    private static bool IsWithin(SourceSpan span, SourceFile file) =>
        span is { Start: >= 0, Length: >= 0 } && span.End <= file.Text.Length;
}
