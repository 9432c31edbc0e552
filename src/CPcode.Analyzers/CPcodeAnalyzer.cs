using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using CPcode.Compiler;
using CPcode.Compiler.Binding;
using CPcode.Compiler.Text;
using CPcode.Compiler.Values;
using CPcode.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace CPcode.Analyzers;

/// <summary>Shows the lints in builds and in the IDE. Errors are the generator's, since analyzers stop once a declaration fails.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class CPcodeAnalyzer : DiagnosticAnalyzer
{
    // Each edit to C# starts a new compilation, but leaves the scripts and the options the same objects.
    private static readonly ConditionalWeakTable<AnalyzerOptions, Lazy<ILookup<string, Diagnostic>>> LintsByProject =
        new();

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        LintKinds.All.Select(RoslynDiagnostics.Describe).ToImmutableArray();

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterAdditionalFileAction(Report);
    }

    private static void Report(AdditionalFileAnalysisContext context)
    {
        var path = context.AdditionalFile.Path;
        if (Paths.IsScript(path) || Paths.IsValues(path))
        {
            foreach (
                var diagnostic in LintsByProject.GetValue(context.Options, options => new(() => Lint(options))).Value[
                    path
                ]
            )
            {
                context.ReportDiagnostic(diagnostic);
            }
        }
    }

    private static ILookup<string, Diagnostic> Lint(AnalyzerOptions options)
    {
        var files = options.AdditionalFiles.GroupBy(file => file.Path, (_, same) => same.Last()).ToList();
        var values = files
            .Where(file => Paths.IsValues(file.Path))
            .Select(file => ValuesFile.Parse(Read(file)))
            .ToLookup(file => file.PairingKey);
        var program = Stages.Link([.. files.Where(file => Paths.IsScript(file.Path)).Select(Bind)]);
        var linter = new Linter(program, BuildSettings.ChecksPortability(options.AnalyzerConfigOptionsProvider));
        return program.Scopes.SelectMany(linter.Lint).ToLookup(lint => lint.Path, RoslynDiagnostics.Convert);

        BoundScope Bind(AdditionalText script) =>
            Stages.Bind(
                Stages.Parse(Read(script)),
                values[Paths.PairingKey(script.Path)].FirstOrDefault(),
                BuildSettings.For(script, options.AnalyzerConfigOptionsProvider)
            );
    }

    private static SourceFile Read(AdditionalText file) => new(file.Path, file.GetText()?.ToString() ?? "");
}
