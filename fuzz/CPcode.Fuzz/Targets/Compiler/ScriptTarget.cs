using System.Text;
using CPcode.Compiler.Formatting;
using CPcode.Compiler.Syntax;
using CPcode.Compiler.Text;

namespace CPcode.Fuzz.Targets;

/// <summary>The input is a script. One without syntax errors must also format, and settle in one pass.</summary>
internal sealed class ScriptTarget : CompilerTarget
{
    public override IEnumerable<byte[]> Samples(SampleSource source) => source.Files(Paths.ScriptExtension);

    public override SourceFile[] ProgramFor(byte[] input, string scope) =>
        [new(scope + Paths.ScriptExtension, Encoding.UTF8.GetString(input))];

    public override void Check(byte[] input)
    {
        base.Check(input);

        var script = ProgramFor(input, "main")[0];
        if (Formatter.Format(script) is { } formatted)
        {
            Require(Formatter.Format(new SourceFile(script.Path, formatted)) == formatted);
        }
        else
        {
            Require(SyntaxTree.Parse(script).Diagnostics.Any(diagnostic => diagnostic.IsError));
        }
    }
}
