using System.CommandLine;
using System.Text;
using CPcode.Cli.Limits;
using CPcode.Cli.Scanning;
using CPcode.Cli.Terminal;
using CPcode.Content;

namespace CPcode.Cli.Commands;

internal sealed class RedactCommand : ToolCommand
{
    // The text must fit a string, twice over.
    private const int LargestInput = 512 * 1024 * 1024;

    private readonly Argument<string> _file = new("FILE")
    {
        Description = "A plain text file, or - for standard input.",
    };
    private readonly Option<string> _style = new("--style")
    {
        Description = "What takes a finding's place. Asterisks by default.",
    };
    private readonly RuleOptions _rules;
    private readonly EncodingOption _encoding;
    private readonly ScriptOptions _scripts;

    public RedactCommand()
        : base("redact", "Writes a text with its findings masked.")
    {
        Add(_file);
        _rules = new RuleOptions(this);
        Add(_style.AcceptOnlyFromAmong("mask", "last-four", "rule-name"));
        _encoding = new EncodingOption(this);
        _scripts = new ScriptOptions(this);
    }

    protected override ExitStatus Execute(ParseResult arguments, CancellationToken cancellation)
    {
        var path = arguments.GetRequiredValue(_file);
        var scanner = _rules.CreateScanner(arguments, _scripts.Read(arguments, Console.OpenStandardError()));
        var style = arguments.GetValue(_style) switch
        {
            "last-four" => CpRedaction.KeepLastFour,
            "rule-name" => CpRedaction.RuleName,
            _ => CpRedaction.Mask,
        };
        using var input = Seekable(ScanTarget.OpenFile(path));
        var legacy = _encoding.Read(arguments);
        var encoding = RewritableText.EncodingOf(input, legacy)
            ?? throw new UsageException(
                $"'{path}' is not plain text, and redact cannot rewrite its format. Nothing was written; 'cpcode scan' shows where its findings are."
            );

        // UTF-8 is redacted as bytes, in any size. Anything else is written back in its own encoding.
        var text = encoding.CodePage == Encoding.UTF8.CodePage ? null : encoding.GetString(ReadAll(input));
        var result = text is null ? scanner.Scan(input, cancellation) : scanner.Scan(text, cancellation);
        if (Refusal(result) is { } reason)
        {
            return Refuse(reason, result.Findings.Count > 0 ? ExitStatus.Found : ExitStatus.Incomplete);
        }

        using var output = Console.OpenStandardOutput();
        if (text is null)
        {
            input.Position = 0;
            result.Redact(input, output, style);
        }
        else
        {
            output.Write(encoding.GetBytes(result.Redact(text, style)));
        }

        return result.IsClean ? ExitStatus.Clean : ExitStatus.Found;
    }

    private static ExitStatus Refuse(string reason, ExitStatus status)
    {
        Screen.Error.Problem($"Nothing was written, since the output would only look safe. {reason}");
        return status;
    }

    private static string? Refusal(CpScanResult result) =>
        result.Problems is [var problem, ..] ? Reasons.ForTool(problem)
        : result.Findings.FirstOrDefault(finding => finding.Length == 0) is { } whole
            ? $"The rule '{whole.Rule.Name}' matched the text as a whole, so there is no place to mask."
        : null;

    // The text is read twice, and a secret must not be spooled to the disk.
    private static Stream Seekable(Stream stream)
    {
        if (stream.CanSeek && stream.Length > 0 && stream.Position == 0)
        {
            return stream;
        }

        using (stream)
        {
            return new MemoryStream(ReadAll(stream));
        }
    }

    private static byte[] ReadAll(Stream stream)
    {
        var all = new MemoryStream();
        var buffer = new byte[1 << 16];
        for (int read; (read = stream.Read(buffer)) > 0; )
        {
            all.Write(
                buffer,
                0,
                all.Length + read <= LargestInput
                    ? read
                    : throw new UsageException(
                        "Above 512 MiB, redact needs a UTF-8 file, and not a pipe or another encoding."
                    )
            );
        }

        return all.ToArray();
    }
}
