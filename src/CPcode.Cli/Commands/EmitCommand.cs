using System.CommandLine;
using System.Text;
using CPcode.Cli.Scripts;
using CPcode.Cli.Terminal;
using CPcode.Compiler.Binding;
using CPcode.Compiler.Emit;

namespace CPcode.Cli.Commands;

internal sealed class EmitCommand : ToolCommand
{
    private readonly Argument<string> _file = new("FILE") { Description = "A script." };

    public EmitCommand()
        : base("emit", "Writes the C# that a script compiles to.") => Add(_file);

    protected override ExitStatus Execute(ParseResult arguments, CancellationToken cancellation)
    {
        var program = ScriptProgram.OpenFile(arguments.GetRequiredValue(_file), EmitMode.Project).Checked();
        var name = ScopeEmitter.FileNameOf(program.Requested[0]);
        var output = StandardStream.Output;
        output.Write(Encoding.UTF8.GetBytes(program.Compilation.Files.Single(file => file.Name == name).Text));
        return ExitStatus.Clean;
    }
}
