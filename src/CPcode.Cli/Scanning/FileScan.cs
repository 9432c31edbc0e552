using CPcode.Cli.Limits;
using CPcode.Cli.Selection;
using CPcode.Content;

namespace CPcode.Cli.Scanning;

/// <summary>Something in a file that was not checked.</summary>
internal sealed record Gap(string Part, string Reason);

/// <summary>What the scan of one file found, and what it left unchecked.</summary>
internal sealed class FileScan(ScanTarget target)
{
    private static readonly Gap OutOfMemory = new("", UnreadableException.OutOfMemoryReason);

    private bool _canBeRepeated = true;
    private bool _isPlainText;

    public string Path => target.Path;

    public string? Commit => target.Commit;

    public bool IsExcluded => target.IsExcluded;

    /// <summary>The findings that a comment on their line took back.</summary>
    public int Allowed { get; private set; }

    public List<CpFinding> Findings { get; } = [];

    // It has room from the start, so that a lack of memory can be noted.
    public List<Gap> Gaps { get; } = new(capacity: 1);

    /// <summary>Whether it ran out of memory, perhaps for another file's sake. What was read from a pipe is gone, so that has no second try.</summary>
    public bool DeservesSecondTry =>
        _canBeRepeated && Gaps.Exists(gap => gap.Reason.Contains(OutOfMemory.Reason, StringComparison.Ordinal));

    /// <summary>Pictures, media, programs and the like, in the file or as the file.</summary>
    public int Skipped { get; private set; }

    public static FileScan Run(
        CpScanner scanner,
        ContentSettings content,
        ScanTarget input,
        CancellationToken cancellation
    )
    {
        var scan = new FileScan(input) { Skipped = input.IsSkipped ? 1 : 0 };
        if (input.Problem is not null)
        {
            scan.Gaps.Add(new Gap("", input.Problem));
        }
        else if (!input.IsSkipped && !input.IsExcluded)
        {
            scan.Read(scanner, content, cancellation);
        }

        return scan;
    }

    public static string Explain(string path, Exception failure) =>
        failure switch
        {
            UnauthorizedAccessException => "It cannot be read: permission is denied.",
            FileNotFoundException or DirectoryNotFoundException when new FileInfo(path).LinkTarget is not null =>
                "It cannot be read: the link leads nowhere.",
            UnreadableException => Reasons.ForTool(failure.Message),
            _ => $"It cannot be read. {failure.Message}",
        };

    /// <summary>Whether a finding's line is one of the file, and not of text that was drawn from it, as from HTML or a sheet.</summary>
    public bool IsOwnLine(CpFinding finding) => _isPlainText && finding is { Part: "", Line: > 0 };

    private void Read(CpScanner scanner, ContentSettings content, CancellationToken cancellation)
    {
        try
        {
            using var opened = target.Open();
            _canBeRepeated = opened.CanSeek;
            var options = content.ToOptions(_ => Skipped++, format => _isPlainText = format == Format.Text);
            var stream =
                content.HonorsAllowComments && !opened.CanSeek ? new Input(opened).AsSeekable(options) : opened;
            foreach (var message in CpContent.Read(stream, options.With(cancellation)))
            {
                var result = scanner.Scan(message, cancellation);
                Findings.AddRange(result.Findings);
                Gaps.AddRange(result.Problems.Select(problem => new Gap(problem.Part, Reasons.ForTool(problem))));
            }

            if (content.HonorsAllowComments && Findings.Exists(IsOwnLine))
            {
                stream.Position = 0;
                var marked = AllowComments.LinesIn(stream, content.LegacyEncoding);
                Allowed = Findings.RemoveAll(finding => IsOwnLine(finding) && marked.Contains(finding.Line));
            }
        }
        catch (OutOfMemoryException)
        {
            Gaps.Add(OutOfMemory);
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            // Whatever goes wrong with one file, the others are still scanned.
            Gaps.Add(new Gap("", Explain(Path, failure)));
        }
    }
}
