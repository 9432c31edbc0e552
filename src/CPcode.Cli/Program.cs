using System.CommandLine;
using CPcode.Cli;
using CPcode.Cli.Commands;
using CPcode.Cli.Indexing;
using CPcode.Cli.Scanning;
using CPcode.Cli.Terminal;

if (OperatingSystem.IsWindows())
{
    WindowsConsole.UseUtf8();
}

var isScan = args is ["scan", ..];
if (isScan && !args.Contains("--queue"))
{
    Rehearsal.Start();
}

var root = new Command("cpcode", "Finds sensitive data, and checks, runs and tests CPcode rules.")
{
    new System.CommandLine.Help.HelpOption(),
    new VersionOption(),
    new ScanCommand(),
};

// A scan is often run on one small file, and then loading the other commands would show.
if (!isScan)
{
    AddOtherCommands(root);
}

// An argument such as "@rival.example" is data, not the name of a file of further arguments.
var invocation = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
if (AmbiguousArguments.Find(args, invocation) is { } ambiguous)
{
    Screen.Error.Problem(
        $"'{ambiguous}' is both an option and a file here. Write ./* for *, or put -- before the paths."
    );
    return (int)ExitStatus.Usage;
}

if (invocation.Errors.Count > 0 && invocation.Action is System.CommandLine.Invocation.ParseErrorAction)
{
    foreach (var error in invocation.Errors)
    {
        Screen.Error.Problem(error.Message);
    }

    var command = invocation.CommandResult.Command;
    var names = command.Parents.Where(parent => parent != root).Append(command).Select(each => each.Name);
    Screen.Error.Line(
        command == root ? "For help: cpcode --help" : $"For help: cpcode {string.Join(' ', names)} --help"
    );
    return (int)ExitStatus.Usage;
}

return invocation.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });

static void AddOtherCommands(Command root)
{
    root.Add(new RedactCommand());
    root.Add(new ExplainCommand());
    root.Add(new ServeCommand());
    root.Add(new WorkerCommand());
    root.Add(IndexCommand.Create());
    root.Add(new CheckCommand());
    root.Add(new FormatCommand());
    root.Add(new RunCommand());
    root.Add(new TestCommand());
    root.Add(new EmitCommand());
    root.Add(new RulesCommand());
    root.Add(new LspCommand());
}
