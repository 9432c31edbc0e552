using System.Globalization;
using System.Reflection;
using System.Text;
using CsCheck;

namespace CPcode.Compiler.Tests;

public sealed class RandomProgramTests
{
    private const int ProgramsPerCompilation = 50;

    /// <summary>RANDOM_PROGRAMS and RANDOM_SEED ask for a longer run, or another one.</summary>
    [Fact]
    public void Inference_changes_the_behavior_of_no_random_program()
    {
        var failures = new List<string>();

        RandomProgram
            .Generator.Array[ProgramsPerCompilation]
            .ForAll(
                programs => failures.AddRange(Compare(programs)),
                cases: (Setting("RANDOM_PROGRAMS", 100) + ProgramsPerCompilation - 1) / ProgramsPerCompilation,
                seed: (ulong)Setting("RANDOM_SEED", 2026)
            );

        Assert.True(
            failures.Count == 0,
            $"{failures.Count} programs failed. The shortest:\n{string.Join("\n\n", failures.OrderBy(failure => failure.Length).Take(20))}"
        );
    }

    private static int Setting(string name, int standard) =>
        Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : standard;

    // Programs share a compilation for speed. Where that fails, halving finds the ones to blame.
    private static IEnumerable<string> Compare((string Path, string Text)[][] programs)
    {
        var failure = Record.Exception(() =>
        {
            var files = programs.SelectMany(program => program).ToList();
            var (typed, dynamic) = (new Scripts(files), new Scripts(files, infersTypes: false));
            foreach (var scope in programs.Select(program => Path.GetFileNameWithoutExtension(program[0].Path)))
            {
                Assert.Equal(Behavior(dynamic, scope), Behavior(typed, scope));
            }
        });

        return (failure, programs) switch
        {
            (null, _) => [],
            (_, [var program]) =>
            [
                $"{failure}\n{string.Concat(program.Select(file => $"# {file.Path}\n{file.Text}"))}",
            ],
            _ => [.. Compare(programs[..(programs.Length / 2)]), .. Compare(programs[(programs.Length / 2)..])],
        };
    }

    private static string Behavior(Scripts scripts, string scope)
    {
        using var output = new MemoryStream();

        // The call depth is low enough that the stack never runs out first, which would happen at a different depth in each form.
        var context = new CpContext(
            new CpOptions
            {
                Output = output,
                ThrowOnInterruption = false,
                CallDepthLimit = 20,
                InitializerTickLimit = 5000,
            }
        );
        var instance = scripts.Run(scope, context);
        var ending = $"{context.TicksUsed} ticks, {context.Interruption}";
        AssertGlobalsFitTheirTypes(instance);
        return Encoding.Latin1.GetString(output.ToArray()) + ending;
    }

    private static void AssertGlobalsFitTheirTypes(object scope)
    {
        var nullability = new NullabilityInfoContext();
        foreach (var global in scope.GetType().GetProperties())
        {
            var value = global.GetValue(scope, BindingFlags.DoNotWrapExceptions, null, null, null);
            Assert.True(
                value is not null || nullability.Create(global).ReadState == NullabilityState.Nullable,
                $"{global.Name} is null."
            );
        }
    }
}
