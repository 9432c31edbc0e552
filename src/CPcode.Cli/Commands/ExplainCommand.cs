using System.CommandLine;
using CPcode.Cli.Running;
using CPcode.Cli.Scanning;
using CPcode.Cli.Scripts;
using CPcode.Cli.Terminal;
using CPcode.Content;

namespace CPcode.Cli.Commands;

internal sealed class ExplainCommand : ToolCommand
{
    private readonly Argument<string> _file = new("FILE") { Description = "A file, or - for standard input." };
    private readonly Option<bool> _reveal = new("--reveal") { Description = "Shows the values, unmasked." };
    private readonly RuleOptions _rules;
    private readonly EncodingOption _encoding;
    private readonly ScriptOptions _scripts;

    public ExplainCommand()
        : base("explain", "Shows each hit in a file, and why it was accepted or not.")
    {
        Add(_file);
        _rules = new RuleOptions(this);
        Add(_reveal);
        _encoding = new EncodingOption(this);
        _scripts = new ScriptOptions(this);
    }

    protected override ExitStatus Execute(ParseResult arguments, CancellationToken cancellation)
    {
        var path = arguments.GetRequiredValue(_file);
        using var file = ScanTarget.OpenFile(path);
        var content = new ContentSettings(_scripts.ReadLimits(arguments), _encoding.Read(arguments));
        var trace = new StatementTrace();
        var explanation = new Explanation(path, trace, arguments.GetValue(_reveal));
        var options = _scripts.Read(arguments, StandardStream.Error, explanation.Add);
        var scanner = _rules.CreateScanner(arguments, options, trace);

        var (isMatch, isComplete) = (false, true);
        foreach (var message in CpContent.Read(file, content.ToOptions(explanation.AddSkipped)))
        {
            var result = scanner.Scan(message, cancellation);
            explanation.Print(scanner, result);
            isMatch |= result.Matches.Count > 0;
            isComplete &= result.IsComplete;
        }

        return (isMatch, isComplete) switch
        {
            (true, _) => ExitStatus.Found,
            (_, false) => ExitStatus.Incomplete,
            _ => ExitStatus.Clean,
        };
    }
}
