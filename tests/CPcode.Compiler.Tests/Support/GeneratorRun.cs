using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using CPcode.Analyzers;
using CPcode.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace CPcode.Compiler.Tests.Support;

/// <summary>The generator, driven as an IDE drives it: run, edit, run again.</summary>
internal sealed class GeneratorRun
{
    private const string ProjectFolder = "/project/";

    private readonly Dictionary<string, Additional> _files;
    private GeneratorDriver _driver;
    private Options _options = new([]);
    private Microsoft.CodeAnalysis.Compilation _input = CSharp.Create();

    public GeneratorRun(params (string Path, SourceText? Text)[] files)
    {
        var texts = files.Select(file => new Additional(ProjectFolder + file.Path, file.Text)).ToList();
        _files = texts.DistinctBy(file => file.Path).ToDictionary(file => file.Path);
        _driver = CSharpGeneratorDriver.Create(
            [new CPcodeGenerator().AsSourceGenerator()],
            texts,
            CSharp.ParseOptions,
            _options,
            new GeneratorDriverOptions(IncrementalGeneratorOutputKind.None, trackIncrementalGeneratorSteps: true)
        );
        Run();
    }

    public GeneratorRun(params (string Path, string Text)[] files)
        : this([.. files.Select(file => (file.Path, (SourceText?)SourceText.From(file.Text)))]) { }

    public Microsoft.CodeAnalysis.Compilation Output { get; private set; }

    public IEnumerable<AdditionalText> Files => _files.Values;

    public GeneratorRunResult Result => _driver.GetRunResult().Results.Single();

    public ImmutableArray<Diagnostic> Diagnostics => Result.Diagnostics;

    public void Edit(string path, string text)
    {
        var edited = new Additional(ProjectFolder + path, SourceText.From(text));
        _driver = _driver.ReplaceAdditionalText(_files[edited.Path], edited);
        _files[edited.Path] = edited;
        Run();
    }

    public void AddCSharp(string source)
    {
        _input = _input.AddSyntaxTrees(CSharpSyntaxTree.ParseText(source, CSharp.ParseOptions));
        Run();
    }

    /// <summary>Sets the keys by which the targets say what has loaded the project.</summary>
    public void SetFlags(string[] flags)
    {
        _options = new(flags);
        _driver = _driver.WithUpdatedAnalyzerConfigOptions(_options);
        Run();
    }

    public Task<ImmutableArray<Diagnostic>> Analyze() =>
        Output
            .WithAnalyzers([new CPcodeAnalyzer()], new AnalyzerOptions([.. Files], _options))
            .GetAnalyzerDiagnosticsAsync();

    /// <summary>How many times the last run had to execute a step, whatever came of it.</summary>
    public int Executions(string step) =>
        Result
            .TrackedSteps.GetValueOrDefault(step, [])
            .Count(run => run.Outputs.Any(output => output.Reason != IncrementalStepRunReason.Cached));

    [MemberNotNull(nameof(Output))]
    private void Run()
    {
        _driver = _driver.RunGeneratorsAndUpdateCompilation(_input, out var output, out _);
        Output = output;
        Assert.Null(Result.Exception);
    }

    private sealed class Additional(string path, SourceText? text) : AdditionalText
    {
        public override string Path => path;

        public override SourceText? GetText(CancellationToken cancellationToken = default) => text;
    }

    private sealed class Options(string[] flags) : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions { get; } = new Properties(flags);

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => GlobalOptions;

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => GlobalOptions;
    }

    private sealed class Properties(string[] flags) : AnalyzerConfigOptions
    {
        public override bool TryGetValue(string key, [NotNullWhen(true)] out string? value)
        {
            value = key switch
            {
                "build_property.RootNamespace" => "MyApp",
                "build_property._CPcodeProjectDirectory" => ProjectFolder,
                _ when flags.Contains(key) => "true",
                _ => null,
            };
            return value is not null;
        }
    }
}
