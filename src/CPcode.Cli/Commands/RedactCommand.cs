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

    // The text must fit a string, twice over.
    private const int LargestInput = 512 * 1024 * 1024;

    // About 15 MB. A text with more findings is scanned twice.
    private const int MostHeldFindings = 50_000;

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
        try
        {
            return Redact(arguments, cancellation);
        }
        catch (RefusalException refusal)
        {
            Screen.Error.Problem(refusal.Message);
            return ExitStatus.Incomplete;
        }
    }

    private ExitStatus Redact(ParseResult arguments, CancellationToken cancellation)
    {
        var path = arguments.GetRequiredValue(_file);

        // Findings have no limit here, unless the user sets one, which comes later and so wins.
        var settings = _scripts.ReadSettings(arguments);
        settings = settings with { Limits = [$"{Limit.Findings.Name}={Limit.Findings.Most}", .. settings.Limits] };
        var scanner = _rules.CreateScanner(arguments, _scripts.Read(arguments, settings, StandardStream.Error));
        var redactor = CreateRedactor(scanner, arguments.GetValue(_style));
        var legacy = _encoding.Read(arguments);
        using var file = ScanTarget.OpenFile(path);
        var output = StandardStream.Output;
        if (arguments.GetValue(_follow))
        {
            return legacy is null
                ? Follow(redactor, path, file, output, cancellation)
                : throw new UsageException("--follow reads UTF-8 only.");
        }

        using var whole = Rereadable(file);
        var encoding = RewritableText.EncodingOf(whole, legacy);
        using var wholeLines = WholeLinesOfGrowingLog(whole, file, encoding);
        var input = wholeLines ?? whole;
        encoding = (wholeLines is null ? encoding : RewritableText.EncodingOf(input, legacy)) ?? throw NotText(path);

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
        var redaction = redactor.StartStream(MostHeldFindings, cancellation);
        var result = redaction.Run(source, isUtf8 && !isShownOtherwise ? output : held);
        if (result.ObstacleToRedaction is not null)
        {
            throw Unsafe(Obstacle(result));
        }

        var bytes = isUtf8 ? held.ToArray() : Encoding.Convert(Encoding.UTF8, encoding, held.ToArray());
        if (isShownOtherwise)
        {
            var shown = scanner.Scan(new CpMessage { Parts = AsShown(bytes, content, cancellation) }, cancellation);
            if (!shown.IsClean)
            {
                throw Unsafe($"As it is shown, it would still give this result. {shown}");
            }
        }

        // The redactor hides a secret wherever it stands again, but has not seen these.
        if (parted.Count > 0 && HoldsAny(held, parted))
        {
            throw Unsafe("A value that markup or a folded line parts also stands where no rule finds it.");
        }

        output.Write(bytes);
        if (redaction.HasForgottenSecrets)
        {
            Screen.Error.Line(
                "Every finding is hidden. But there are too many different secrets to remember, "
                    + "so one may still show where it stands again, far off and without its label."
            );
        }

        return redaction.HasFindings || parted.Count > 0 ? ExitStatus.Found : ExitStatus.Clean;
    }

    /// <summary>Null unless the file is being written to, and may be UTF-8.</summary>
    private static StableStream? WholeLinesOfGrowingLog(Stream read, Stream file, Encoding? encoding)
    {
        if (read is not StableStream stable || encoding is not (null or UTF8Encoding))
        {
            return null;
        }

        // A log that ends within a character looks like another encoding, until its writer goes on.
        if (encoding is null)
        {
            SpinWait.SpinUntil(() => file.Length > stable.Length, TimeSpan.FromSeconds(1));
        }

        return stable.WithoutUnfinishedLine();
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

    private static RefusalException NotText(string path) =>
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

    private static RefusalException Unsafe(string reason) =>
        new($"Nothing was written, since the output would only look safe. {reason}");

    private static string Obstacle(CpScanResult result) =>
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
                throw new RefusalException(
                    "Nothing was written. Above 512 MiB, redact needs plain text in UTF-8, from a file or with --follow."
                );
            }

            all.Write(buffer, 0, read);
        }

        return all.ToArray();
    }

    /// <summary>Ends the command with nothing written, and so with <see cref="ExitStatus.Incomplete"/>.</summary>
    private sealed class RefusalException(string message) : Exception(message);
}
