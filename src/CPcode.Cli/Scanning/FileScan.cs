namespace CPcode.Cli.Scanning;

/// <summary>Something in a file that was not checked.</summary>
internal sealed record Gap(string Part, string Reason, CpProblemKind Kind = CpProblemKind.Unreadable);

/// <summary>A finding, with no more of its value than the report needs.</summary>
/// <param name="Rule">Its rule's name.</param>
/// <param name="Severity">That rule's severity.</param>
/// <param name="Confidence">From 1 to 100.</param>
/// <param name="Part">Its place within the file.</param>
/// <param name="Line">Its line in that part, or 0.</param>
/// <param name="Column">Its column.</param>
/// <param name="IsOwnLine">
/// Whether the line is one of the file, and not of text that was drawn from it, as from a mail or a sheet.
/// </param>
/// <param name="Text">The value, masked unless it is to be revealed. Empty where it has no position.</param>
/// <param name="Fingerprint">As many digits of the value's hash as were asked for.</param>
internal sealed record Finding(
    string Rule,
    CpSeverity Severity,
    int Confidence,
    string Part,
    long Line,
    long Column,
    bool IsOwnLine,
    string Text,
    string Fingerprint
)
{
    /// <summary>
    /// The last message that its rule gave for the file, with its values masked as <see cref="Text"/> is.
    /// </summary>
    public string? Message { get; init; }

    /// <summary>For a passage of an indexed document, that document's name.</summary>
    public string? Document { get; init; }

    /// <summary>Whether its rule asked to have the file held.</summary>
    public bool Quarantine { get; init; }
}

/// <summary>What the scan of one file found, and what it left unchecked.</summary>
internal sealed record FileScan(string Path)
{
    /// <summary>
    /// The path with its values masked, or null if it holds none. Reports and new baselines get this one.
    /// </summary>
    public string? MaskedPath { get; set; }

    public string? Commit { get; init; }

    public bool IsExcluded { get; init; }

    /// <summary>False for what the summary does not count, such as a commit's message.</summary>
    public bool IsFile { get; init; } = true;

    /// <summary>The findings that a comment on their line took back.</summary>
    public int Allowed { get; set; }

    /// <summary>The hits that passed their rule's check, but that another kind of label named.</summary>
    public long SetAside { get; set; }

    /// <summary>Sound, film, unread pictures and the like, in the file or as the file.</summary>
    public List<Gap> Skipped { get; init; } = [];

    public List<Finding> Findings { get; init; } = [];

    // It has room from the start, so that a lack of memory can be noted.
    public List<Gap> Gaps { get; init; } = new(capacity: 1);

    /// <summary>Its sound and film, which the reports name although they leave the scan clean.</summary>
    public List<Gap> Media { get; init; } = [];

    /// <summary>Whether it ran out of memory, perhaps for another file's sake, and can be read again.</summary>
    internal bool DeservesSecondTry { get; set; }
}
