using CPcode.Compiler;
using CPcode.Compiler.Emit;
using CPcode.Compiler.Text;
using CPcode.Compiler.Utilities;
using CPcode.Compiler.Values;
using Microsoft.CodeAnalysis;
using SyntaxTree = CPcode.Compiler.Syntax.SyntaxTree;

namespace CPcode.Generator;

/// <summary>
/// Compiles a project's CPcode files to C#. No step sees the C# compilation, so editing C# reruns none,
/// and only linking sees more than one script.
/// </summary>
[Generator(LanguageNames.CSharp)]
public sealed class CPcodeGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var valuesFiles = context
            .AdditionalTextsProvider.Where(static text => Paths.IsValues(text.Path))
            .Select(
                static (text, cancellation) =>
                    Read(text, cancellation) is { } file ? ValuesFile.Parse(file) : ValuesFile.Unreadable(text.Path)
            )
            .WithTrackingName(StepNames.ParseValues)
            .Collect();

        var trees = context
            .AdditionalTextsProvider.Where(static text => Paths.IsScript(text.Path))
            .Select(
                static (text, cancellation) =>
                    (Text: text, Tree: Read(text, cancellation) is { } file ? Stages.Parse(file) : Unreadable(text))
            )
            .WithTrackingName(StepNames.Parse);

        var scopes = trees
            .Combine(context.AnalyzerConfigOptionsProvider)
            .Select(static (input, _) => (input.Left.Tree, Settings: BuildSettings.For(input.Left.Text, input.Right)))
            .Combine(valuesFiles)
            .Select(
                static (input, _) =>
                    (input.Left.Tree, input.Left.Settings, Values: ValuesFor(input.Left.Tree, input.Right))
            )
            .Select(static (input, _) => Stages.Bind(input.Tree, input.Values, input.Settings))
            .WithTrackingName(StepNames.Bind);

        // A file that is listed twice counts once.
        var program = scopes
            .Collect()
            .Select(
                static (all, _) => Stages.Link([.. all.GroupBy(scope => scope.File.Path, (_, same) => same.Last())])
            )
            .WithTrackingName(StepNames.Link);

        var files = program
            .SelectMany(static (linked, _) => linked.Scopes)
            .Select(static (model, _) => Stages.Emit(model))
            .WithTrackingName(StepNames.Emit);

        var valuesDiagnostics = valuesFiles
            .Combine(trees.Select(static (script, _) => Paths.PairingKey(script.Text.Path)).Collect())
            .Select(
                static (input, _) =>
                    input
                        .Left.SelectMany(values => Stages.CheckValues(values, input.Right))
                        .Distinct()
                        .ToEquatableArray()
            );

        context.RegisterSourceOutput(
            program.Select(static (linked, _) => linked.Diagnostics),
            RoslynDiagnostics.Report
        );
        context.RegisterSourceOutput(valuesDiagnostics, RoslynDiagnostics.Report);
        context.RegisterSourceOutput(files, Add);
        context.RegisterSourceOutput(
            program
                .Select(static (linked, _) => linked.RuleList)
                .SelectMany(static (list, _) => Stages.EmitRuleList(list)),
            Add
        );
    }

    private static void Add(SourceProductionContext output, GeneratedFile file)
    {
        output.AddSource(file.Name, file.Text);
        RoslynDiagnostics.Report(output, file.Diagnostics);
    }

    private static SourceFile? Read(AdditionalText text, CancellationToken cancellation) =>
        text.GetText(cancellation) is { } content ? new SourceFile(text.Path, content.ToString()) : null;

    private static SyntaxTree Unreadable(AdditionalText text) =>
        SyntaxTree.Unreadable(new SourceFile(text.Path, ""), diagnostics => diagnostics.UnreadableFile());

    private static ValuesFile? ValuesFor(SyntaxTree tree, IEnumerable<ValuesFile> candidates)
    {
        var key = Paths.PairingKey(tree.File.Path);
        return candidates.FirstOrDefault(values => values.PairingKey == key);
    }
}
