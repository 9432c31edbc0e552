namespace CPcode.Content;

/// <summary>Reads a file of any format.</summary>
internal delegate IEnumerable<CpPart> FileReader(Input input, ReadContext context);

/// <summary>
/// One level of a file. It names the parts found there, and keeps nested files within the limits. A place may be empty.
/// </summary>
internal sealed class ReadContext
{
    // Every finding repeats its location, so a huge name would multiply.
    private const int LongestLocation = 1000;

    private readonly FileReader _readFile;
    private readonly EncodedFiles _encodedFiles;

    public ReadContext(CpContentOptions options, Budget budget, FileReader readFile)
    {
        Options = options;
        Budget = budget;
        Spot = Spot.Start;
        _readFile = readFile;
        _encodedFiles = new(options);
    }

    private ReadContext(ReadContext outer, Spot spot)
    {
        Options = outer.Options;
        Budget = outer.Budget;
        Spot = spot;
        _readFile = outer._readFile;
        _encodedFiles = outer._encodedFiles;
    }

    public Spot Spot { get; }

    public CpContentOptions Options { get; }

    public Budget Budget { get; }

    public CpPart Text(string place, string text, Func<long, string?>? placeAt = null, bool isContinuation = false) =>
        new(LocationOf(place), text)
        {
            FileName = Spot.FileName,
            File = Spot.File,
            PlaceAt = placeAt,
            IsContinuation = isContinuation,
            OpenEncodedFile = OpenerAt(place),
        };

    public CpPart Text(string place, Stream utf8) =>
        new(LocationOf(place), utf8)
        {
            FileName = Spot.FileName,
            File = Spot.File,
            OpenEncodedFile = OpenerAt(place),
        };

    public CpPart Metadata(string place, string text) =>
        new(LocationOf(place), text)
        {
            FileName = Spot.FileName,
            File = Spot.File,
            IsMetadata = true,
            OpenEncodedFile = OpenerAt(place),
        };

    public CpPart Strings(BinaryStrings strings) =>
        new(LocationOf("strings"), strings)
        {
            FileName = Spot.FileName,
            File = Spot.File,
            IsMetadata = true,
            HoldsStrings = true,
            OpenEncodedFile = OpenerAt("strings"),
        };

    public CpPart Unreadable(string place, Problem problem)
    {
        var part = CpPart.For(problem, LocationOf(place), Spot.FileName);
        part.File = Spot.File;
        return part;
    }

    /// <summary>The parts, and after them one for the problem, if there is any.</summary>
    public IEnumerable<CpPart> WithProblem(IEnumerable<CpPart> parts, Problem? problem) =>
        problem is null ? parts : parts.Append(Unreadable("", problem));

    public void Skip(string place) => Options.OnSkipped?.Invoke(LocationOf(place));

    public void SkipPicture(string place)
    {
        Options.Watcher?.OnSkippedPicture();
        Skip(place);
    }

    /// <summary>Skips this file. The empty part lets rules see the name of an attachment such as a program.</summary>
    public CpPart Skipped()
    {
        Skip("");
        return Text("", "");
    }

    /// <summary>Stands for what follows a limit of the whole message.</summary>
    public CpPart Rest() => Unreadable("", Problem.OfLimit("The rest was not read, because a limit was passed."));

    /// <summary>Shows rules the addresses of a mail that lies within the message.</summary>
    public CpPart Envelope(CpMessage mail) =>
        new(LocationOf(""), "")
        {
            FileName = Spot.FileName,
            File = Spot.File,
            IsMetadata = true,
            Envelope = mail,
        };

    /// <summary>The same level, with a place added to its location.</summary>
    public ReadContext At(string place, string? fileName = null) =>
        MovedTo(
            Spot with
            {
                Location = LocationOf(place),
                FileName = fileName ?? Spot.FileName,
                File = fileName is null ? Spot.File : null,
            }
        );

    /// <summary>
    /// The same level, with the file's format, unless this only lies within a file whose format is known.
    /// </summary>
    public ReadContext AsFile(string type, long? size = null) =>
        Spot.File is null ? MovedTo(Spot with { File = new(type, size) }) : this;

    /// <summary>Names the file's format more closely, as a zip may turn out to be a docx.</summary>
    public void RefineType(string container, string? type)
    {
        if (type is not null && Spot.File?.Type == container)
        {
            Spot.File.Type = type;
        }
    }

    public ReadContext AsPreview(bool isPreview = true) => MovedTo(Spot with { IsPreview = isPreview });

    public ReadContext MovedTo(Spot spot) => new(this, spot);

    /// <summary>Reads a file that a worker has already placed and charged for.</summary>
    public IEnumerable<CpPart> ReadHere(Stream file) => Guard(() => _readFile(new(file), this));

    /// <summary>
    /// Reads an embedded file of any format, and disposes of its stream. A failure becomes an unreadable part.
    /// </summary>
    public IEnumerable<CpPart> ReadNested(string place, Func<Stream> open) =>
        Descend(place, inner => inner.ReadFile(open));

    /// <summary>Reads files in turn, and stops at the one that passes a limit of the whole message.</summary>
    public IEnumerable<CpPart> ReadEach<T>(IEnumerable<T> files, Func<T, IEnumerable<CpPart>> read)
    {
        foreach (var file in files)
        {
            if (Budget.IsSpent)
            {
                yield return Rest();
                break;
            }

            foreach (var part in read(file))
            {
                yield return part;
            }
        }
    }

    /// <summary>Runs a reader one level down. A failure becomes an unreadable part.</summary>
    public IEnumerable<CpPart> Descend(string place, Func<ReadContext, IEnumerable<CpPart>> read)
    {
        var inner = MovedTo(Spot with { Location = LocationOf(place), Depth = Spot.Depth + 1 });
        return inner.Guard(() =>
        {
            Budget.CountEntry();
            return Spot.Depth < Options.NestingLimit
                ? read(inner)
                : throw new LimitException(
                    $"The file is nested more than {Options.NestingLimit} levels deep",
                    nameof(Options.NestingLimit)
                );
        });
    }

    /// <summary>Keeps the parts that a reader gave before it failed, and adds one for the failure.</summary>
    public IEnumerable<CpPart> Guard(Func<IEnumerable<CpPart>> read) =>
        _encodedFiles.Follow(Failures.Catch(read, problem => Unreadable("", problem)));

    private Func<Stream?> OpenerAt(string place) => () => _encodedFiles.Open(At(place));

    private IEnumerable<CpPart> ReadFile(Func<Stream> open)
    {
        using var stream = open();
        using var input = new Input(stream, Budget);
        foreach (var part in _readFile(input, this))
        {
            yield return part;
        }
    }

    private string LocationOf(string place)
    {
        var location =
            Spot.Location.Length == 0 || place.Length == 0 ? Spot.Location + place : $"{Spot.Location} > {place}";
        if (location.Length <= LongestLocation)
        {
            return location;
        }

        // No surrogate pair is cut in half.
        var start = location.AsSpan(0, LongestLocation / 2);
        var end = location.AsSpan(^((LongestLocation / 2) - 1));
        start = char.IsHighSurrogate(start[^1]) ? start[..^1] : start;
        end = char.IsLowSurrogate(end[0]) ? end[1..] : end;
        return $"{start}…{end}";
    }
}
