using System.Buffers;
using System.CommandLine;
using System.Text;
using CPcode.Cli.Limits;
using CPcode.Cli.Scanning;
using CPcode.Cli.Terminal;
using CPcode.Content;
using CPcode.Redaction;

namespace CPcode.Cli.Commands;

internal sealed class RedactCommand : ToolCommand
{
    private const string HashKeyVariable = "CPCODE_HASH_KEY";
    private const string OnlyLooksSafe = "Nothing was written, since the output would only look safe.";

    // The text must fit a string, twice over.
    private const int LargestInput = 512 * 1024 * 1024;

    private readonly Argument<string> _file = new("FILE") { Description = "A text file, or - for standard input." };
    private readonly Option<string> _style = new("--style")
    {
        Description = $"What takes a finding's place. Asterisks by default. A hash needs a key in {HashKeyVariable}.",
    };
    private readonly Option<bool> _follow = new("--follow")
    {
        Description = "Writes line by line, as the input comes.",
    };
    private readonly RuleOptions _rules;
    private readonly EncodingOption _encoding;
    private readonly ScriptOptions _scripts;

    public RedactCommand()
        : base("redact", "Writes a text with its findings masked.")
    {
        Add(_file);
        _rules = new RuleOptions(this);
        Add(_style.AcceptOnlyFromAmong("mask", "last-four", "rule-name", "hash", "placeholder"));
        Add(_follow);
        _encoding = new EncodingOption(this);
        _scripts = new ScriptOptions(this);
    }

    protected override ExitStatus Execute(ParseResult arguments, CancellationToken cancellation)
    {
        var path = arguments.GetRequiredValue(_file);
        var scanner = _rules.CreateScanner(arguments, _scripts.Read(arguments, Console.OpenStandardError()));
        var redactor = CreateRedactor(scanner, arguments.GetValue(_style));
        var legacy = _encoding.Read(arguments);
        using var file = ScanTarget.OpenFile(path);
        using var output = Console.OpenStandardOutput();
        if (arguments.GetValue(_follow))
        {
            return legacy is null
                ? Follow(redactor, path, file, output, cancellation)
                : throw new UsageException("--follow reads UTF-8 only.");
        }

        using var input = Rereadable(file);
        var encoding = RewritableText.EncodingOf(input, legacy) ?? throw NotText(path);

        // UTF-8 is redacted as it is, in any size. Anything else is written back in its own encoding.
        var isUtf8 = encoding.CodePage == Encoding.UTF8.CodePage;
        var isShownOtherwise = RewritableText.IsShownOtherwise(input);
        var source = isUtf8 ? input : new MemoryStream(Encoding.Convert(encoding, Encoding.UTF8, ReadAll(input)));

        // Nothing can be hidden in a picture, so a file that has one is refused whatever it shows.
        var content = new ContentSettings(_scripts.ReadLimits(arguments), legacy) { Pictures = CpPictures.Skip };
        HashSet<string> parted = [];
        if (isShownOtherwise)
        {
            var utf8 = ReadAll(source);
            (utf8, parted) = PartedValues.Mask(scanner, utf8, AsShown(utf8, content, cancellation), cancellation);
            source = new MemoryStream(utf8);
        }

        using var held = new MemoryStream();
        var result = redactor.TryRedact(source, isUtf8 && !isShownOtherwise ? output : held, cancellation);
        if (result.ObstacleToRedaction is not null)
        {
            return Refuse(Refusal(result), result);
        }

        var bytes = isUtf8 ? held.ToArray() : Encoding.Convert(Encoding.UTF8, encoding, held.ToArray());
        if (isShownOtherwise)
        {
            var shown = scanner.Scan(new CpMessage { Parts = AsShown(bytes, content, cancellation) }, cancellation);
            if (!shown.IsClean)
            {
                return Refuse($"As it is shown, it would still give this result. {shown}", shown);
            }
        }

        // The redactor hides a secret wherever it stands again, but has not seen these.
        if (parted.Count > 0 && HoldsAny(held, parted))
        {
            Screen.Error.Problem(
                $"{OnlyLooksSafe} A value that markup or a folded line parts also stands where no rule finds it."
            );
            return ExitStatus.Found;
        }

        output.Write(bytes);
        return result.IsClean && parted.Count == 0 ? ExitStatus.Clean : ExitStatus.Found;
    }

    private static IEnumerable<CpPart> AsShown(byte[] text, ContentSettings content, CancellationToken cancellation) =>
        SkippedFiles.AsUnreadable(content.ToOptions(), options =>
            Dispatcher.ReadParts(new(new MemoryStream(text)), Spot.Start, options.With(cancellation))
        );

    private static bool HoldsAny(MemoryStream utf8, HashSet<string> values) =>
        Encoding
            .UTF8.GetString(utf8.ToArray())
            .AsSpan()
            .ContainsAny(SearchValues.Create([.. values], StringComparison.Ordinal));

    private static UsageException NotText(string path) =>
        new(
            $"'{path}' is not plain text, and redact cannot rewrite its format. "
                + "If it is text in a code page, name that with --legacy-encoding. "
                + "Nothing was written; 'cpcode scan' shows where its findings are."
        );

    private static CpRedactor CreateRedactor(CpScanner scanner, string? style)
    {
        var action = style switch
        {
            "last-four" => CpRedaction.KeepLastFour,
            "rule-name" => CpRedaction.RuleName,
            "hash" => CpRedaction.Hash,
            "placeholder" => CpRedaction.Placeholder,
            _ => CpRedaction.Mask,
        };
        var options = new CpRedactorOptions { HashKey = Environment.GetEnvironmentVariable(HashKeyVariable) };

        // A style holds for secrets too.
        foreach (var rule in scanner.Rules)
        {
            options.Redactions[rule.Name] = action;
        }

        try
        {
            return new(scanner, options);
        }
        catch (ArgumentException)
        {
            throw new UsageException(
                $"--style hash needs a secret of at least 16 characters in the variable {HashKeyVariable}."
            );
        }
    }

    private static ExitStatus Follow(
        CpRedactor redactor,
        string path,
        Stream input,
        Stream output,
        CancellationToken cancellation
    )
    {
        // Some lines of a document or a program would pass for text. One read must show the format,
        // since more may be long in coming.
        var head = new byte[Input.HeadSize];
        var start = head.AsSpan(0, input.Read(head));
        if (!FormatTable.Detect(start).IsTextOrHtml())
        {
            throw NotText(path);
        }

        try
        {
            return redactor.Follow(start, input, output, cancellation) switch
            {
                CpScanStatus.Clean => ExitStatus.Clean,
                CpScanStatus.Matched => ExitStatus.Found,
                _ => ExitStatus.Incomplete,
            };
        }
        catch (InvalidOperationException unfit)
        {
            throw new UsageException(unfit.Message);
        }
    }

    private static ExitStatus Refuse(string reason, CpScanResult result)
    {
        Screen.Error.Problem($"{OnlyLooksSafe} {reason}");
        return result.Findings.Count > 0 ? ExitStatus.Found : ExitStatus.Incomplete;
    }

    private static string Refusal(CpScanResult result) =>
        result.Problems is [var problem, ..]
            ? Reasons.ForTool(problem)
            : $"The rule '{result.Findings.First(finding => finding.Length == 0).Rule.Name}' matched the text as a whole, so there is no place to mask.";

    // The text is read several times, and must be the same each time. A secret must not be spooled to the disk.
    private static Stream Rereadable(Stream stream) =>
        stream is { CanSeek: true, Length: > 0, Position: 0 }
            ? new StableStream(stream)
            : new MemoryStream(ReadAll(stream));

    private static byte[] ReadAll(Stream stream)
    {
        var all = new MemoryStream();
        var buffer = new byte[1 << 16];
        for (var read = stream.Read(buffer); read > 0; read = stream.Read(buffer))
        {
            if (all.Length + read > LargestInput)
            {
                throw new UsageException(
                    "Above 512 MiB, redact needs a UTF-8 file, and not a pipe or another encoding."
                );
            }

            all.Write(buffer, 0, read);
        }

        return all.ToArray();
    }
}
