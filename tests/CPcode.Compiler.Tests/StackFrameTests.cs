using System.Text;

namespace CPcode.Compiler.Tests;

/// <summary>Each of these scripts, compiled as one plain method, has a stack frame that is larger than the thread's whole stack.</summary>
public sealed class StackFrameTests
{
    private const int Count = 4000;

    [Theory]
    [InlineData("{0} func run {{ echo(listlen(T)); }}", "T[\"w{0}\"] = {0};")]
    [InlineData(
        "func run {{ $s = \"\"; $l = []; if ($# == 0) {{ {0} }} echo(listlen($l)); }}",
        "$s = str({0}); if ($s) $l = listadd($l, $s);"
    )]
    [InlineData(
        "L = [{0}]; func run {{ echo(\"W3999\" inside L ? listlen(L) : 0); }}",
        "pattern(\"^w{0}$|% \", \"i\"),"
    )]
    public void A_long_run_of_plain_statements_works_on_a_small_stack(string around, string each) =>
        Assert.Equal(($"{Count}", null), Run(Compile(around, each), 256));

    [Fact]
    public void A_values_file_of_many_names_works_on_a_small_stack()
    {
        var values = string.Concat(Enumerable.Range(0, 20_000).Select(i => $"name N{i}\nmode scalar\nv{i}\n"));

        Assert.Equal(
            ("v19999", null),
            Run(new Scripts([("main.cpc", "func run { echo(N19999); }"), ("main.values", values)]), 256)
        );
    }

    [Theory]
    [InlineData(
        "func pick {{ {0} return -1; }} func run {{ echo(pick(\"w3999\")); }}",
        "if ($1 == \"w{0}\") return cat($1, \"!\"); else ",
        "w3999!",
        "NULL"
    )]
    [InlineData(
        "$a = atoi(\"1\"); L = [0]; M = [{0}]; func run {{ echo(listlen(L), listlen(M)); }}",
        "$a, ",
        "14000",
        "NULLNULL"
    )]
    public void A_function_that_cannot_be_cut_is_interrupted_where_its_frame_does_not_fit(
        string around,
        string each,
        string output,
        string interruptedOutput
    )
    {
        var scripts = Compile(around, each);

        // glibc may hand a thread an ended one's stack of up to four times the size, and 1 MiB would be enough here.
        Assert.Equal((interruptedOutput, CpInterruptionReason.StackExhausted), Run(scripts, 192));
        Assert.Equal((output, null), Run(scripts, 8192));
    }

    [Fact]
    public void A_recursion_of_large_frames_is_interrupted() =>
        Assert.Equal(
            ("", CpInterruptionReason.StackExhausted),
            Run(Compile("func run {{ $a = atoi(\"1\"); return [{0} run()]; }}", "$a, "), 1024)
        );

    private static Scripts Compile(string around, string each) =>
        new([
            (
                "main.cpc",
                string.Format(
                    null,
                    around,
                    string.Concat(Enumerable.Range(0, Count).Select(i => string.Format(null, each, i)))
                )
            ),
        ]);

    private static (string Output, CpInterruptionReason? Reason) Run(Scripts scripts, int kibibytes) =>
        Threads.OnSmallStack(
            () =>
            {
                using var output = new MemoryStream();
                var context = new CpContext(new CpOptions { Output = output, ThrowOnInterruption = false });
                Activator.CreateInstance(scripts.ClassOf("main"), context);
                var ofInitializer = context.Interruption;
                scripts.Run("main", context);
                return (Encoding.UTF8.GetString(output.ToArray()), (ofInitializer ?? context.Interruption)?.Reason);
            },
            kibibytes
        );
}
