using System.Security.Cryptography;
using System.Text;
using CPcode.Redaction;

namespace CPcode;

/// <summary>
/// Hides what a scanner finds, and keeps JSON, XML and CSV valid. Make one and keep it:
/// any number of threads may use it at once.
/// </summary>
/// <remarks>
/// Text that could not be checked, or that a rule matches as a whole, is replaced by <see cref="Withheld"/>.
/// </remarks>
public sealed partial class CpRedactor
{
    private const int TagBytes = 4;

    private readonly byte[] _tagKey = RandomNumberGenerator.GetBytes(32);
    private volatile RedactionPolicy _policy;

    /// <summary>Makes a redactor.</summary>
    /// <param name="scanner">The rules, with their allowed values and least confidence.</param>
    /// <param name="options">The redactions, or null to write each rule's name.</param>
    /// <exception cref="ArgumentException">A redaction names no rule or tag, or lacks its key or function.</exception>
    public CpRedactor(CpScanner scanner, CpRedactorOptions? options = null)
        : this(scanner ?? throw new ArgumentNullException(nameof(scanner)), options ?? new(), scanner.Rules) { }

    internal CpRedactor(CpScanner scanner, CpRedactorOptions options, IReadOnlyList<CpRule> registered) =>
        (Scanner, Registered, _policy) = (scanner, registered, new(registered, options));

    /// <summary>The mark that stands for text which could not be checked.</summary>
    public static string Withheld => "[withheld: not checked]";

    /// <summary>The scanner that finds what to hide.</summary>
    public CpScanner Scanner { get; }

    /// <summary>It starts anew when the scanner is reconfigured.</summary>
    internal PlainTexts PlainTexts => field?.Rules == Scanner.RuleSet ? field : field = new(Scanner);

    /// <summary>Takes other options, for the calls that start from now on.</summary>
    /// <exception cref="ArgumentException">They are invalid, as for the constructor. The old ones stay.</exception>
    internal void Reconfigure(CpRedactorOptions options) => _policy = new(Registered, options);

    /// <summary>Redacts a text. A clean one is returned as it is.</summary>
    public string Redact(string text) => Redact(text, "");

    /// <summary>Redacts a value that has a name, such as a log's property. A clean one is returned as it is.</summary>
    /// <param name="value">The text.</param>
    /// <param name="label">Its name, which labels it as a heading or a key would.</param>
    public string Redact(string value, string label) => Redact(value, label, placeholders: null);

    /// <summary>Redacts UTF-8 text. Clean bytes are returned as they are.</summary>
    public ReadOnlyMemory<byte> Redact(ReadOnlyMemory<byte> utf8)
    {
        var policy = Policy;
        var bytes = utf8.Span;
        return CutsFor(Scanner.ScanUnlessClean(bytes, CancellationToken.None), policy, isInConversation: false) switch
        {
            null => Encoding.UTF8.GetBytes(Withheld),
            [] => utf8,
            var cuts => Rewriter.RewriteBytes(bytes, Cut.Plan(cuts), new(policy)),
        };
    }

    /// <summary>
    /// An exception whose messages and data are redacted at any depth. A clean one is returned as it is.
    /// </summary>
    /// <remarks>The copy is for logging. It has another type, with the original one's name.</remarks>
    public Exception Redact(Exception exception)
    {
        ArgumentNullException.ThrowIfNull(exception);
        return RedactedException.Of(exception, this);
    }

    /// <summary>Starts a conversation, whose placeholders are like no other's.</summary>
    public CpConversation StartConversation() =>
        new(this, Replacements.ToLetters(RandomNumberGenerator.GetBytes(TagBytes)));

    /// <summary>
    /// Starts a conversation anew, from its history. For one identity, this redactor
    /// gives the same texts the same placeholders.
    /// </summary>
    public CpConversation StartConversation(string identity)
    {
        ArgumentNullException.ThrowIfNull(identity);
        return new(
            this,
            Replacements.ToLetters(HMACSHA256.HashData(_tagKey, Encoding.UTF8.GetBytes(identity)).AsSpan(0, TagBytes))
        );
    }

    /// <summary>Redacts a value, or withholds it for a finding of a rule that <c>withholdsFor</c> picks.</summary>
    internal string Redact(
        string value,
        string label,
        Placeholders? placeholders,
        Func<CpRule, bool>? withholdsFor = null
    )
    {
        ArgumentNullException.ThrowIfNull(value);
        ArgumentNullException.ThrowIfNull(label);

        var policy = Policy;
        if (CutsFor(Scanner.ScanUnlessClean(value, label), policy, placeholders is not null) is not { } found)
        {
            return Withheld;
        }

        if (withholdsFor is not null && found.Select(cut => cut.Finding.Rule).Any(withholdsFor))
        {
            return Withheld;
        }

        var cuts = placeholders is null ? found : placeholders.WithRepeats(value, found);
        if (cuts.Length == 0)
        {
            placeholders?.Avoid(value);
            return value;
        }

        return new Rewriter(new(policy, placeholders), isUtf8: false).Rewrite(value, 0, Cut.Plan(cuts));
    }

    /// <summary>What to hide in a value, or null where it must be withheld.</summary>
    internal Cut[]? CutsIn(ReadOnlySpan<char> value, string label) =>
        CutsFor(Scanner.ScanUnlessClean(value, label), Policy, isInConversation: false);

    /// <summary>Starts the replacements of texts that count as one document.</summary>
    internal Replacements StartReplacements() => new(Policy);

    /// <summary>What to hide, or null where the text must be withheld. A result of null is a clean one.</summary>
    private static Cut[]? CutsFor(CpScanResult? result, RedactionPolicy policy, bool isInConversation) =>
        result switch
        {
            null => [],
            { ObstacleToRedaction: not null } => null,
            _ => CutsOf(result.Findings, policy, isInConversation),
        };

    private static Cut[] CutsOf(IReadOnlyList<CpFinding> findings, RedactionPolicy policy, bool isInConversation) =>
        [.. findings.Select(finding => Cut.Of(finding, policy.ActionFor(finding.Rule, isInConversation)))];
}
