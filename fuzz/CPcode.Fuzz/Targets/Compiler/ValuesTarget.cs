using System.Text;
using CPcode.Compiler.Text;

namespace CPcode.Fuzz.Targets;

/// <summary>The input is a values file, beside a script that makes it a rule's.</summary>
internal sealed class ValuesTarget : CompilerTarget
{
    public override IEnumerable<byte[]> Samples(SampleSource source) =>
        source
            .Files(Paths.ValuesExtension)
            .Append(
                "name DLP_PATTERNS\nmode list\n\"\\d+\"\na|b\nname DLP_KEYWORDS\nmode list\nword\nname DLP_SEVERITY\nmode scalar\nhigh\n"u8.ToArray()
            );

    public override SourceFile[] ProgramFor(byte[] input, string scope) =>
        [
            new(scope + Paths.ScriptExtension, "func run { return 1; }"),
            new(scope + Paths.ValuesExtension, Encoding.UTF8.GetString(input)),
        ];
}
