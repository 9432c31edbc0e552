using System.CommandLine;
using CPcode.Cli.Limits;
using CPcode.Cli.Scanning;
using CPcode.Cli.Terminal;

namespace CPcode.Cli.Indexing;

internal sealed class IndexRecordsCommand : IndexCommand
{
    private readonly Argument<string> _table = new("TABLE")
    {
        Description = "CSV, JSON, a workbook, SQLite or Parquet, or - for standard input.",
    };
    private readonly Option<string[]> _primary = new("--primary")
    {
        HelpName = "COLUMN,...",
        Description = "The headings of the columns that identify a row, such as an account number's.",
        Required = true,
    };
    private readonly Option<string[]> _ignored = new("--ignore")
    {
        HelpName = "COLUMN,...",
        Description = "The headings of columns that are no evidence, such as a country's.",
    };

    public IndexRecordsCommand()
        : base("records", "Hashes a table's rows. A hit is a primary value with another value of its row.")
    {
        Add(_table);
        Add(_primary);
        Add(_ignored);
    }

    protected override ExitStatus Execute(ParseResult arguments, CancellationToken cancellation)
    {
        var (path, output) = (arguments.GetRequiredValue(_table), ReadOutput(arguments));
        var (primaries, ignored) = (Columns(arguments, _primary), Columns(arguments, _ignored));
        if (primaries.Length == 0 || primaries.Intersect(ignored, StringComparer.OrdinalIgnoreCase).Any())
        {
            throw new UsageException("--primary must name a column, and none that --ignore names.");
        }

        using var builder = new CpRecordIndexBuilder();
        using var table = ScanTarget.OpenFile(path);
        try
        {
            builder.AddTable(table, primaries, ignored, ReadContent(arguments, CpPictures.Skip), cancellation);
        }
        catch (CpIndexException failure)
        {
            throw new UsageException($"{path}: {Reasons.ForTool(failure.Message)}");
        }

        builder.Save(output, cancellation);
        Summarize(output, Words.Count(builder.Count, "row"));
        if (builder.SkippedCount > 0)
        {
            Screen.Error.Line(
                new Piece(
                    $"Left out {Words.Count(builder.SkippedCount, "row")} without a primary value of 3 to 128 letters or digits, or without a second value.",
                    Tone.Warning
                )
            );
        }

        return ExitStatus.Clean;
    }

    private static string[] Columns(ParseResult arguments, Option<string[]> option) =>
        [
            .. (arguments.GetValue(option) ?? []).SelectMany(list =>
                list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            ),
        ];
}
