using System.Text;
using CPcode.Fuzz;
using CPcode.Fuzz.Targets;

namespace CPcode.Compiler.Tests;

public sealed class FuzzTargetTests
{
    private const int InputsPerCompilation = 400;

    private static readonly Dictionary<string, CompilerTarget> Targets = new()
    {
        ["script"] = new ScriptTarget(),
        ["values"] = new ValuesTarget(),
    };

    /// <summary>
    /// With FUZZ_QUEUES=1 the inputs that the fuzzer kept are tried as well. That adds what is too slow to do while fuzzing:
    /// their C# must compile without a warning.
    /// </summary>
    [Theory]
    [InlineData("script")]
    [InlineData("values")]
    public void A_target_passes_on_its_samples(string name)
    {
        var target = Targets[name];
        var inputs = target.Samples(new SampleSource(Repository.Root)).Concat(Queue(name)).ToList();

        Assert.NotEmpty(inputs);
        Assert.All(inputs, target.Check);
        foreach (var batch in inputs.Chunk(InputsPerCompilation))
        {
            var files = batch
                .SelectMany((input, index) => target.ProgramFor(input, $"p{index}"))
                .Select(file => (file.Path, file.Text));
            CSharp.Load(
                CSharp.Create(Scripts.Compile(files, mode: Binding.EmitMode.Tool).Files.Select(file => file.Text))
            );
        }
    }

    [Theory]
    [InlineData("script", "#r\0\n#\0\0\0 s#s \n\n\n\n\n\n\n\n")]
    public void A_fault_that_the_fuzzer_found_stays_fixed(string target, string input) =>
        Assert.Null(Record.Exception(() => Targets[target].Check(Encoding.UTF8.GetBytes(input))));

    private static IEnumerable<byte[]> Queue(string target)
    {
        if (Environment.GetEnvironmentVariable("FUZZ_QUEUES") != "1")
        {
            return [];
        }

        Assert.True(Targets.Keys.Any(HasQueue), "No input is kept. Run fuzz/run script or fuzz/run values first.");
        return HasQueue(target)
            ? Directory.GetFiles(QueueOf(target)).Order(StringComparer.Ordinal).Select(File.ReadAllBytes)
            : [];
    }

    private static bool HasQueue(string target) => Directory.Exists(QueueOf(target));

    private static string QueueOf(string target) =>
        Repository.PathOf($"artifacts/fuzz/{target}/findings/default/queue");
}
