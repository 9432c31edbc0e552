using CPcode.Compiler;
using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Emit;
using CPcode.Compiler.Text;
using CPcode.Compiler.Utilities;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Diagnostic = CPcode.Compiler.Diagnostics.Diagnostic;

namespace CPcode.Generator;

/// <summary>
/// Compiles a project's CPcode files to C#. No step sees the C# compilation, so editing C# reruns none,
/// and only linking sees more than one script.
/// </summary>
[Generator(LanguageNames.CSharp)]
public sealed class CPcodeGenerator : IIncrementalGenerator
{
    // Generated code passes arguments to params spans.
    private const int LeastCSharp = 13;

    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var valuesFiles = context
            .AdditionalTextsProvider.Where(static text => Paths.IsValues(text.Path))
            .Select(SharedStages.ParseValues)
            .WithTrackingName(StepNames.ParseValues)
            .Collect();

        var trees = context
            .AdditionalTextsProvider.Where(static text => Paths.IsScript(text.Path))
            .Select(static (text, cancellation) => (Text: text, Tree: SharedStages.Parse(text, cancellation)))
            .WithTrackingName(StepNames.Parse);

        var scopes = trees
            .Combine(context.AnalyzerConfigOptionsProvider)
            .Select(static (input, _) => (input.Left.Tree, Settings: BuildSettings.For(input.Left.Text, input.Right)))
            .Combine(valuesFiles)
            .Select(
                static (input, _) =>
                    (input.Left.Tree, input.Left.Settings, Values: SharedStages.ValuesFor(input.Left.Tree, input.Right))
            )
            .Select(
                static (input, cancellation) =>
                    SharedStages.Bind(input.Tree, input.Values, input.Settings, cancellation)
            )
            .WithTrackingName(StepNames.Bind);

        var program = scopes
            .Collect()
            .Select(static (all, cancellation) => SharedStages.Link(all, cancellation))
            .WithTrackingName(StepNames.Link);

        var files = program
            .SelectMany(static (linked, _) => linked.Scopes)
            .Select(SharedStages.Emit)
            .WithTrackingName(StepNames.Emit);

        var valuesDiagnostics = valuesFiles
            .Combine(trees.Select(static (script, _) => Paths.PairingKey(script.Text.Path)).Collect())
            .Select(static (input, _) => SharedStages.CheckValues(input.Left, [.. input.Right]));

        var isEditor = context.AnalyzerConfigOptionsProvider.Select(
            static (provider, _) => BuildSettings.IsEditor(provider)
        );
        var marks = program
            .Combine(isEditor)
            .Select(static (input, _) => input.Right ? BrokenClassMarks.Emit(input.Left) : null);

        context.RegisterSourceOutput(
            program.Select(static (linked, _) => linked.Diagnostics).Combine(isEditor),
            Report
        );
        context.RegisterSourceOutput(valuesDiagnostics.Combine(isEditor), Report);
        context.RegisterSourceOutput(files.Select(static (file, _) => file.Diagnostics).Combine(isEditor), Report);
        context.RegisterSourceOutput(files, Add);
        context.RegisterSourceOutput(marks, Add);
        context.RegisterSourceOutput(
            trees.Combine(context.ParseOptionsProvider.Select(static (options, _) => MajorVersion(options))),
            static (output, input) => CheckVersion(output, input.Left.Tree.File, input.Right)
        );
        context.RegisterSourceOutput(
            program
                .Select(static (linked, _) => linked.RuleList)
                .SelectMany(static (list, _) => Stages.EmitRuleList(list)),
            Add
        );
    }

    private static void Add(SourceProductionContext output, GeneratedFile? file)
    {
        if (file is not null)
        {
            output.AddSource(file.Name, file.Text);
        }
    }

    // In an editor the analyzer reports all of these. Errors stay here too, since they must stop Hot Reload.
    private static void Report(SourceProductionContext output, (EquatableArray<Diagnostic> All, bool IsEditor) input) =>
        RoslynDiagnostics.Report(output, [.. input.All.Where(diagnostic => diagnostic.IsError || !input.IsEditor)]);

    private static int MajorVersion(ParseOptions options)
    {
        // From C# 7.1 on, a version's number is a hundred times its name.
        const int Scale = 100;
        var number = (int)((CSharpParseOptions)options).LanguageVersion;
        return number > Scale ? number / Scale : (int)LanguageVersion.CSharp7;
    }

    private static void CheckVersion(SourceProductionContext output, SourceFile script, int version)
    {
        if (version < LeastCSharp)
        {
            var diagnostics = new DiagnosticBag(script);
            diagnostics.OldCSharp(version);
            RoslynDiagnostics.Report(output, [.. diagnostics.Items]);
        }
    }
}
