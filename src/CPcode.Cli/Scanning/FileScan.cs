using CPcode.Cli.Limits;
using CPcode.Content;

namespace CPcode.Cli.Scanning;

/// <summary>Something in a file that was not checked.</summary>
internal sealed record Gap(string Part, string Reason);

/// <summary>What the scan of one file found, and what it left unchecked.</summary>
internal sealed class FileScan(string path)
{
    private static readonly Gap OutOfMemory = new("", UnreadableException.OutOfMemoryReason);

    private bool _canBeRepeated = true;

    public string Path => path;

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
        var scan = new FileScan(input.Path) { Skipped = input.IsSkipped ? 1 : 0 };
        if (input.Problem is not null)
        {
            scan.Gaps.Add(new Gap("", input.Problem));
        }
        else if (!input.IsSkipped)
        {
            scan.Read(scanner, content, input, cancellation);
        }

        return scan;
    }

    public static string Explain(string path, Exception failure) =>
        failure switch
        {
            UnauthorizedAccessException => "It cannot be read: permission is denied.",
            FileNotFoundException or DirectoryNotFoundException when new FileInfo(path).LinkTarget is not null =>
                "It cannot be read: the link leads nowhere.",
            _ => $"It cannot be read. {failure.Message}",
        };

    private void Read(CpScanner scanner, ContentSettings content, ScanTarget input, CancellationToken cancellation)
    {
        try
        {
            using var stream = input.Open();
            _canBeRepeated = stream.CanSeek;
            foreach (var message in content.Read(stream, _ => Skipped++))
            {
                var result = scanner.Scan(message, cancellation);
                Findings.AddRange(result.Findings);
                Gaps.AddRange(result.Problems.Select(problem => new Gap(problem.Part, Reasons.ForTool(problem))));
            }
        }
        catch (OutOfMemoryException)
        {
            Gaps.Add(OutOfMemory);
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            // Whatever goes wrong with one file, the others are still scanned.
            Gaps.Add(new Gap("", Explain(path, failure)));
        }
    }
}
