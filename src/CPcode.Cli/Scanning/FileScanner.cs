using System.Runtime.InteropServices;
using CPcode.Cli.Limits;
using CPcode.Cli.Selection;
using CPcode.Content;
using CPcode.Content.Markup;

namespace CPcode.Cli.Scanning;

/// <summary>Scans one file after another. Threads share it.</summary>
internal sealed class FileScanner(CpScanner scanner, ScanSettings settings)
{
    private const string MediaReason = "What is said or shown in sound or film is not checked.";
    private const string UnreadReason = "It is a picture, a document's font or a signature, and was not read.";
    private const string NoFileReason = "It is Git's own folder, a submodule, or a special file such as a pipe.";

    private static readonly Gap OutOfMemory = new("", UnreadableException.OutOfMemory.Reason, CpProblemKind.Memory);

    private readonly ContentSettings _content = settings.ToContent();

    /// <summary>Told the place of each picture, which may take seconds to read.</summary>
    public Action<string>? OnPicture { get; set; }

    public static string Explain(string path, Exception failure) =>
        failure switch
        {
            UnauthorizedAccessException => "It cannot be read: permission is denied.",
            FileNotFoundException or DirectoryNotFoundException when new FileInfo(path).LinkTarget is not null =>
                "It cannot be read: the link leads nowhere.",
            UnreadableException => Reasons.ForTool(failure.Message),
            _ => $"It cannot be read. {failure.Message}",
        };

    public FileScan Scan(ScanTarget target, CancellationToken cancellation)
    {
        var file = new FileScan(target.Path)
        {
            Commit = target.Commit,
            IsExcluded = target.IsExcluded,
            IsFile = target is { Part: "", IsCopy: false },
            Skipped = target.IsSkipped ? [new("", NoFileReason)] : [],
        };
        var canBeRepeated = true;
        if (target.Problem is not null)
        {
            file.Gaps.Add(new Gap("", target.Problem));
        }
        else if (target.IsToBeRead)
        {
            canBeRepeated = TryRead(target, file, cancellation);
        }

        file = target.Part.Length == 0 ? file : PlacedIn(target.Part, file);
        if (file.Findings.Count + file.Gaps.Count + file.Media.Count + file.Skipped.Count > 0)
        {
            file = TryMask(file, target.Name);
        }

        file.DeservesSecondTry = canBeRepeated && file.Gaps.Exists(static gap => gap.Kind == CpProblemKind.Memory);
        return file;
    }

    private static FileScan PlacedIn(string outer, FileScan file)
    {
        string Place(string part) => part.Length == 0 ? outer : $"{outer} > {part}";
        return file with
        {
            Findings = file.Findings.ConvertAll(found => found with { Part = Place(found.Part), IsOwnLine = false }),
            Gaps = file.Gaps.ConvertAll(gap => gap with { Part = Place(gap.Part) }),
        };
    }

    /// <summary>Another file may fill the heap at any time. What could not be masked then is not shown.</summary>
    private FileScan TryMask(FileScan file, string? name)
    {
        try
        {
            file.MaskedPath = "****";
            return Masked(file, name);
        }
        catch (OutOfMemoryException)
        {
            file.Findings.Clear();
            file.Media.Clear();
            file.Skipped.Clear();
            file.Gaps.Clear();
            file.Gaps.Add(OutOfMemory);
            return file;
        }
    }

    private FileScan Masked(FileScan file, string? name)
    {
        var mask = new PlaceMask(scanner, file.Findings.Select(found => found.Rule).ToHashSet());

        // The name was searched without the folders above it, which may change what a rule sees.
        List<CpFinding> inPath = [.. mask.ValuesInPath(file.Path), .. mask.ValuesIn(name ?? "")];
        file.MaskedPath = inPath.Count > 0 ? PlaceMask.Hide(file.Path, inPath) : null;
        if (settings.Reveals)
        {
            return file;
        }

        foreach (ref var found in CollectionsMarshal.AsSpan(file.Findings))
        {
            if (found.Part.Length > 0 || found.Message is not null || found.Document is not null)
            {
                var message = found.Message is null ? null : mask.Text(found.Message);
                var document = found.Document is null ? null : mask.Path(found.Document);
                found = found with { Part = mask.Place(found.Part), Message = message, Document = document };
            }
        }

        // The system's words for a failure quote the path.
        Gap Hide(Gap gap) =>
            gap with
            {
                Part = mask.Place(gap.Part),
                Reason = mask.Text(PlaceMask.Hide(gap.Reason, inPath)),
            };
        return file with
        {
            Gaps = file.Gaps.ConvertAll(Hide),
            Media = file.Media.ConvertAll(Hide),
            Skipped = file.Skipped.ConvertAll(Hide),
        };
    }

    /// <summary>Tells whether the file could be read again.</summary>
    private bool TryRead(ScanTarget target, FileScan file, CancellationToken cancellation)
    {
        var canBeRepeated = true;
        try
        {
            if (target is { IsCopy: true, Name: { } name })
            {
                ReadName(name, file, cancellation);
                return true;
            }

            using var stream = target.Open();

            // What was read from a pipe is gone.
            canBeRepeated = stream.CanSeek;
            Read(stream, target.Name, file, cancellation);
        }
        catch (OutOfMemoryException)
        {
            file.Gaps.Add(OutOfMemory);
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            // Whatever goes wrong with one file, the others are still scanned.
            file.Gaps.Add(new Gap("", Explain(target.Path, failure), UnreadableException.ProblemOf(failure).Kind));
        }

        return canBeRepeated;
    }

    private void ReadName(string name, FileScan file, CancellationToken cancellation)
    {
        Add(scanner.Scan(FileName.AddTo(new(), name), cancellation), file, isText: false);

        // A match without a position is a verdict on the whole file, whose content this scan has not seen.
        file.Findings.RemoveAll(finding => finding.Line == 0);
    }

    private void Read(Stream opened, string? name, FileScan file, CancellationToken cancellation)
    {
        var isText = false;
        var options = _content.ToOptions(
            place =>
                file.Skipped.Add(file.Media is [.., var last] && last.Part == place ? last : new(place, UnreadReason)),
            (format, spot) =>
            {
                isText |= spot.Depth == 0 && format.IsTextOrHtml();
                Note(format, spot, file);
            }
        );
        var stream = settings.HonorsAllowComments && !opened.CanSeek ? new Input(opened).AsSeekable(options) : opened;
        foreach (var message in CpContent.Read(stream, options.With(cancellation)))
        {
            var result = scanner.Scan(name is null ? message : FileName.AddTo(message, name), cancellation);
            Add(result, file, isText);

            // Only the first mail of a mailbox gets the name.
            name = null;
        }

        if (settings.HonorsAllowComments && file.Findings.Exists(finding => finding.IsOwnLine))
        {
            stream.Position = 0;
            var marked = AllowComments.LinesIn(stream, options.LegacyEncoding);
            file.Allowed = file.Findings.RemoveAll(finding => finding.IsOwnLine && marked.Contains(finding.Line));
        }
    }

    private void Note(Format format, Spot spot, FileScan file)
    {
        if (format == FormatTable.Media)
        {
            file.Media.Add(new(spot.Location, MediaReason));
        }
        else if (format == FormatTable.Picture && settings.Pictures == CpPictures.Read)
        {
            var place = spot.Location.Length == 0 ? file.Path : $"{file.Path} > {spot.Location}";
            OnPicture?.Invoke(new PlaceMask(scanner, new HashSet<string>()).Place(place));
        }
    }

    private void Add(CpScanResult result, FileScan file, bool isText)
    {
        if (result.Findings.Count > 0)
        {
            var verdicts = result.Matches.ToDictionary(match => match.Rule, match => Shown(match.Verdict, result));
            file.Findings.AddRange(
                result.Findings.Select(finding => ToFinding(finding, verdicts.GetValueOrDefault(finding.Rule), isText))
            );
        }

        file.SetAside += result.SetAsideCount;
        file.Gaps.AddRange(
            result.Problems.Select(problem => new Gap(problem.Part, Reasons.ForTool(problem), problem.Kind))
        );
    }

    /// <summary>A rule's message may quote what was found.</summary>
    private CpVerdict Shown(CpVerdict verdict, CpScanResult result) =>
        verdict.Message is { } message && !settings.Reveals
            ? verdict with
            {
                Message = PlaceMask.Hide(message, result.Findings),
            }
            : verdict;

    private Finding ToFinding(CpFinding finding, CpVerdict verdict, bool isText) =>
        new(
            finding.Rule.Name,
            finding.Severity,
            finding.Confidence,
            finding.Part,
            finding.Line,
            finding.Column,
            IsOwnLine: isText && finding is { Part: "" or HtmlReader.MarkupPlace, Line: > 0 },
            settings.Reveals ? finding.Text : finding.MaskedText,
            Fingerprint.Of(finding, settings.FingerprintDigits)
        )
        {
            Message = verdict.Message,
            Document = finding.Document,
            Quarantine = verdict.Quarantine,
        };
}
