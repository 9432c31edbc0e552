using System.Runtime.InteropServices;
using BenchmarkDotNet.Attributes;
using CPcode.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace CPcode.Benchmarks.Building;

/// <summary>The generator on 200 files of 100 lines, against the time that the C# compiler needs for its output.</summary>
public class GeneratorBenchmarks
{
    private const int Files = 200;

    private readonly SampleScript[] _scripts =
    [
        .. Enumerable.Range(0, Files * 10).Select(number => new SampleScript(number)),
    ];
    private readonly SampleScript _edited = new(Files / 2, edition: 1);

    private readonly CSharpCompilation _project = CSharpCompilation.Create(
        "Rules",
        references: Directory
            .GetFiles(RuntimeEnvironment.GetRuntimeDirectory(), "System.*.dll")
            .Append(typeof(CpContext).Assembly.Location)
            .Select(path => MetadataReference.CreateFromFile(path)),
        options: new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, concurrentBuild: false)
    );

    private readonly GeneratorDriver _warm;
    private readonly SourceText[] _output;

    public GeneratorBenchmarks()
    {
        _warm = Generate(_scripts.Take(Files));
        _output = [.. _warm.GetRunResult().Results[0].GeneratedSources.Select(source => source.SourceText)];
        if (_output.Length != Files || !_warm.GetRunResult().Diagnostics.IsEmpty || !CompileOutput())
        {
            throw new InvalidOperationException("The sample project does not compile.");
        }
    }

    [Benchmark(Baseline = true)]
    public bool CompileOutput() =>
        _project.AddSyntaxTrees(_output.Select(text => CSharpSyntaxTree.ParseText(text))).Emit(Stream.Null).Success;

    [Benchmark]
    public GeneratorDriver GenerateAll() => Generate(Files);

    [Benchmark]
    public GeneratorDriver EditOneFile() =>
        _warm.ReplaceAdditionalText(_scripts[Files / 2], _edited).RunGenerators(_project);

    [Benchmark]
    public GeneratorDriver GenerateTenTimesAsMuch() => Generate(Files * 10);

    private GeneratorDriver Generate(int files) => Generate(_scripts.Take(files).Select(script => script.Copy()));

    private GeneratorDriver Generate(IEnumerable<SampleScript> scripts) =>
        CSharpGeneratorDriver.Create([new CPcodeGenerator().AsSourceGenerator()], [.. scripts]).RunGenerators(_project);
}
