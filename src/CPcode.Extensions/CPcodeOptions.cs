namespace CPcode.Extensions;

/// <summary>
/// The options of the registered scanner and redactor. The configuration section <c>CPcode</c> has the same names.
/// </summary>
public sealed class CPcodeOptions
{
    /// <summary>
    /// The names or tags of the rules to use, of those that were registered. If it is empty,
    /// all are used. It is read once, at start-up.
    /// </summary>
    public IList<string> Only { get; } = [];

    /// <inheritdoc cref="CpScannerOptions.MinConfidence"/>
    public int MinConfidence { get; set; }

    /// <inheritdoc cref="CpScannerOptions.AllowedValues"/>
    public IList<string> AllowedValues { get; } = [];

    /// <inheritdoc cref="CpScannerOptions.HiddenFields"/>
    public IList<string> HiddenFields { get; } = [];

    /// <inheritdoc cref="CpScannerOptions.AllowedFields"/>
    public IList<string> AllowedFields { get; } = [];

    /// <summary>The rules and fields of the logs. They are read once, at start-up.</summary>
    public CpEntryOptions Logs { get; } = new();

    /// <summary>The rules and fields of the traces. They are read once, at start-up.</summary>
    public CpEntryOptions Traces { get; } = new();

    /// <summary>The rules and fields of prompts and embeddings. They are read once, at start-up.</summary>
    public CpPromptOptions Prompts { get; } = new();

    /// <summary>
    /// Whether requests, responses and prompts all pass as they are, and the log says what would have happened. Logs
    /// and traces are still redacted.
    /// </summary>
    public bool ObserveOnly { get; set; }

    /// <inheritdoc cref="CpRedactorOptions.DefaultRedaction"/>
    public CpRedaction DefaultRedaction { get; set; } = new CpRedactorOptions().DefaultRedaction;

    /// <inheritdoc cref="CpRedactorOptions.Redactions"/>
    public IDictionary<string, CpRedaction> Redactions { get; } =
        new Dictionary<string, CpRedaction>(StringComparer.OrdinalIgnoreCase);

    /// <summary>
    /// The secret of the redaction <see cref="CpRedaction.Hash"/> and of indexes, of at least 16 characters.
    /// </summary>
    public string? HashKey { get; set; }

    /// <inheritdoc cref="CpRedactorOptions.Replace"/>
    public Func<CpFinding, string>? Replace { get; set; }

    /// <inheritdoc cref="CpOptions.TickLimit"/>
    public long TickLimit { get; set; } = new CpOptions().TickLimit;

    /// <summary>The folder and URLs that rules may reach. Only code can grant them.</summary>
    public CpGrants Grants { get; set; } = new();

    /// <summary>What becomes of the requests, uploads and mail that are checked.</summary>
    public CpPolicy Policy { get; } = new();

    /// <summary>
    /// How many checks of like cost may be running or waiting at once, 256 by default. Further ones are refused.
    /// </summary>
    public int ConcurrencyLimit { get; set; } = 256;

    /// <summary>
    /// Reads the files that an <c>HttpClient</c> sends, in place of the package CPcode.Content. With neither, all but
    /// UTF-8 text is incomplete.
    /// </summary>
    public Func<Stream, IEnumerable<CpMessage>>? ReadFile { get; set; }
}
