using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using CPcode.Compiler.Binding;
using CPcode.Compiler.Text;
using CPcode.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace CPcode.Analyzers;

/// <summary>Shows the lints in builds and in the IDE. Errors are the generator's, since analyzers stop once a declaration fails.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class CPcodeAnalyzer : DiagnosticAnalyzer
{
    // Each edit to C# starts a new compilation, but leaves the scripts and the options the same objects.
    private static readonly ConditionalWeakTable<AnalyzerOptions, ProjectLinter> Linters = new();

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
        if (!Paths.IsScript(path) && !Paths.IsValues(path))
        {
            return;
        }

        var linter = Linters.GetValue(context.Options, options => new(options));
        foreach (var diagnostic in linter.Lint(context.CancellationToken)[path])
        {
            context.ReportDiagnostic(diagnostic);
        }
    }

    private sealed class ProjectLinter(AnalyzerOptions options)
    {
        private readonly object _gate = new();
        private ILookup<string, Diagnostic>? _lints;

        // A Lazy would keep a cancellation as its result.
        public ILookup<string, Diagnostic> Lint(CancellationToken cancellation)
        {
            lock (_gate)
            {
                _lints ??= LintAll(cancellation).ToLookup(lint => lint.Path, RoslynDiagnostics.Convert);
                return _lints;
            }
        }

        private IEnumerable<Compiler.Diagnostics.Diagnostic> LintAll(CancellationToken cancellation)
        {
            var (files, provider) = (options.AdditionalFiles, options.AnalyzerConfigOptionsProvider);
            var values = files
                .Where(file => Paths.IsValues(file.Path))
                .Select(file => SharedStages.ParseValues(file, cancellation))
                .ToList();
            var program = SharedStages.Link(files.Where(file => Paths.IsScript(file.Path)).Select(Bind), cancellation);
            var linter = new Linter(
                program,
                BuildSettings.ChecksPortability(provider),
                BuildSettings.DataFiles(provider)
            );
            return program.Scopes.SelectMany(model =>
            {
                cancellation.ThrowIfCancellationRequested();
                return linter.Lint(model);
            });

            BoundScope Bind(AdditionalText script)
            {
                var tree = SharedStages.Parse(script, cancellation);
                return SharedStages.Bind(
                    tree,
                    SharedStages.ValuesFor(tree, values),
                    BuildSettings.For(script, provider),
                    cancellation
                );
            }
        }
    }
}
