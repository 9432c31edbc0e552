using System.CommandLine;
using CPcode.Cli.Commands;
using CPcode.Cli.Limits;
using CPcode.Cli.Scanning;
using CPcode.Cli.Terminal;
using CPcode.Content;
using CPcode.Indexes;

namespace CPcode.Cli.Indexing;

/// <summary>What <c>index records</c> and <c>index documents</c> share: the output, and how files are read.</summary>
internal abstract class IndexCommand : ToolCommand
{
    private readonly Option<string> _output = new("--output")
    {
        HelpName = "FILE",
        Description = $"The index to write. Its key is taken from {IndexKeys.Variable}.",
        Required = true,
    };
    private readonly Option<string[]> _limits = new("--limit")
    {
        HelpName = "NAME=N",
        Description = "Sets a limit on reading files, as for 'scan'. May be repeated.",
    };
    private readonly EncodingOption _encoding;

    protected IndexCommand(string name, string description)
        : base(name, description)
    {
        Add(_output);
        Add(_limits);
        _encoding = new(this);
    }

    public static Command Create() =>
        new("index", "Hashes your own records or documents, for a rule with DLP_INDEX.")
        {
            new IndexRecordsCommand(),
            new IndexDocumentsCommand(),
        };

    protected static void Summarize(string output, string content) =>
        Screen.Error.Line($"Wrote {output}: {content} in {Words.Count(new FileInfo(output).Length, "byte")}.");

    /// <summary>The output's path, checked before the long work starts.</summary>
    protected string ReadOutput(ParseResult arguments)
    {
        var output = arguments.GetRequiredValue(_output);
        IndexWriter.RequireReplaceable(
            string.IsNullOrWhiteSpace(output) ? throw new UsageException("--output is blank.") : output
        );
        return output;
    }

    protected CpContentOptions ReadContent(ParseResult arguments, CpPictures pictures) =>
        new ContentSettings(new ChosenLimits(arguments.GetValue(_limits) ?? []), _encoding.Read(arguments))
        {
            Pictures = pictures,
        }.ToOptions();
}
