using System.Runtime.CompilerServices;
using CPcode.Compiler.Binding;
using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Linking;
using CPcode.Compiler.Text;
using CPcode.Generator;
using Microsoft.CodeAnalysis.Diagnostics;
using AdditionalText = Microsoft.CodeAnalysis.AdditionalText;

namespace CPcode.Analyzers;

/// <summary>
/// What the analyzer reports for a project: the lints, and in an editor the compiler's diagnostics too.
/// </summary>
internal sealed class ProjectDiagnostics
{
    // Each edit to C# starts a new compilation, but leaves the scripts and the options the same objects.
    private static readonly ConditionalWeakTable<AnalyzerOptions, StrongBox<ProjectDiagnostics?>> Known = new();

    private ProjectDiagnostics(AnalyzerOptions options, CancellationToken cancellation)
    {
        var (files, provider) = (options.AdditionalFiles, options.AnalyzerConfigOptionsProvider);
        var scripts = files.Where(file => Paths.IsScript(file.Path)).ToList();
        var values = files
            .Where(file => Paths.IsValues(file.Path))
            .Select(file => SharedStages.ParseValues(file, cancellation))
            .ToList();
        var program = SharedStages.Link(scripts.Select(Bind), cancellation);
        var found = Lint(program, provider, cancellation);
        if (BuildSettings.IsEditor(provider))
        {
            found.AddRange(program.Diagnostics);
            found.AddRange(program.Scopes.SelectMany(model => SharedStages.Emit(model, cancellation).Diagnostics));
            found.AddRange(SharedStages.CheckValues(values, [.. scripts.Select(file => Paths.PairingKey(file.Path))]));
        }

        ByPath = found.ToLookup(diagnostic => diagnostic.Path);
        WarningsByClassName = ClassWithDiagnostics
            .With(found.Where(diagnostic => diagnostic.Kind.Severity == Severity.Warning), program)
            .ToLookup(type => type.Name);

        BoundScope Bind(AdditionalText script)
        {
            var tree = SharedStages.Parse(script, cancellation);
            var settings = BuildSettings.For(script, provider);
            return SharedStages.Bind(tree, SharedStages.ValuesFor(tree, values), settings, cancellation);
        }
    }

    public ILookup<string, Diagnostic> ByPath { get; }

    public ILookup<string, ClassWithDiagnostics> WarningsByClassName { get; }

    public static ProjectDiagnostics Of(AnalyzerOptions options, CancellationToken cancellation)
    {
        // A Lazy would keep a cancellation as its result.
        var known = Known.GetOrCreateValue(options);
        lock (known)
        {
            return known.Value ??= new(options, cancellation);
        }
    }

    private static List<Diagnostic> Lint(
        LinkedProgram program,
        AnalyzerConfigOptionsProvider provider,
        CancellationToken cancellation
    )
    {
        var linter = new Linter(program, BuildSettings.ChecksPortability(provider), BuildSettings.DataFiles(provider));
        var lints = new List<Diagnostic>();
        foreach (var model in program.Scopes)
        {
            cancellation.ThrowIfCancellationRequested();
            lints.AddRange(linter.Lint(model));
        }

        return lints;
    }
}
