using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using CPcode.Scanning;

namespace CPcode;

/// <summary>
/// Checks text and messages against rules. Make one and keep it: any number of threads may use it at once.
/// </summary>
/// <remarks>
/// Content that cannot be read, and a rule that is interrupted, make a result incomplete and throw nothing.
/// </remarks>
[DebuggerDisplay("Rules = {_rules.Length}")]
public sealed class CpScanner
{
    private static readonly CpMessage NoEnvelope = new();

    private readonly CpRule[] _rules;
    private volatile SessionPool _sessions;

    /// <summary>Makes a scanner, and runs its rules' initializers.</summary>
    /// <param name="rules">The rules. One given twice counts once, and yours replaces a ready one of its name.</param>
    /// <param name="options">The limits, or null for the defaults.</param>
    /// <exception cref="ArgumentNullException"><paramref name="rules"/> is null.</exception>
    /// <exception cref="ArgumentException">
    /// There are no rules, one is null, two have one name, or one lacks a rule or a file that it needs.
    /// </exception>
    [SuppressMessage("ApiDesign", "RS0027", Justification = "It is released, and no call fits both constructors.")]
    public CpScanner(IEnumerable<CpRule> rules, CpScannerOptions? options = null)
        : this(rules, options, CancellationToken.None) { }

    /// <inheritdoc cref="CpScanner(IEnumerable{CpRule}, CpScannerOptions)"/>
    /// <exception cref="OperationCanceledException">The token was canceled while the initializers ran.</exception>
    public CpScanner(IEnumerable<CpRule> rules, CpScannerOptions? options, CancellationToken cancellationToken)
        : this(rules, options, parent: null, cancellationToken) { }

    /// <summary>
    /// Makes a scanner that takes from another what the initializers of their common rules have built.
    /// </summary>
    internal CpScanner(
        IEnumerable<CpRule> rules,
        CpScannerOptions? options,
        CpScanner? parent,
        CancellationToken cancellationToken
    )
    {
        ArgumentNullException.ThrowIfNull(rules);
        _rules =
        [
            .. rules.DistinctBy(rule =>
                rule?.Definition ?? throw new ArgumentException("A rule is null.", nameof(rules))
            ),
        ];
        if (_rules.Length == 0)
        {
            throw new ArgumentException("There are no rules, so everything would pass as clean.", nameof(rules));
        }

        _rules = WithoutReplaced(_rules);
        Rules = _rules.AsReadOnly();
        _sessions = StartSessions(options ?? new(), parent, cancellationToken);
    }

    /// <summary>The rules, in the order given.</summary>
    public IReadOnlyList<CpRule> Rules { get; }

    internal RuleSet RuleSet => _sessions.Rules;

    /// <summary>
    /// Takes other options, for the scans that start from now on, and runs the rules' initializers again.
    /// </summary>
    internal void Reconfigure(CpScannerOptions options, CpScanner? parent = null) =>
        _sessions = StartSessions(options, parent, CancellationToken.None);

    /// <summary>Scans text. Offsets count its chars.</summary>
    /// <exception cref="ArgumentNullException"><paramref name="text"/> is null.</exception>
    public CpScanResult Scan(string text) => Scan(text, CancellationToken.None);

    /// <inheritdoc cref="Scan(string)"/>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public CpScanResult Scan(string text, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(text);
        return Scan(text, "", cancellationToken);
    }

    /// <inheritdoc cref="Scan(ReadOnlySpan{char}, CancellationToken)" path="/summary"/>
    [OverloadResolutionPriority(-1)]
    public CpScanResult Scan(ReadOnlySpan<char> text) => Scan(text, "", CancellationToken.None);

    /// <summary>Scans text. Offsets count its chars.</summary>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    [OverloadResolutionPriority(-1)]
    public CpScanResult Scan(ReadOnlySpan<char> text, CancellationToken cancellationToken) =>
        Scan(text, "", cancellationToken);

    /// <summary>
    /// Scans a value that has a name, such as a log's property or a database's column. Offsets count its chars.
    /// </summary>
    /// <param name="value">The text to scan.</param>
    /// <param name="label">Its name, which labels it as a heading or a key would, and is not scanned itself.</param>
    /// <exception cref="ArgumentNullException"><paramref name="label"/> is null.</exception>
    [OverloadResolutionPriority(-1)]
    public CpScanResult Scan(ReadOnlySpan<char> value, string label) => Scan(value, label, CancellationToken.None);

    /// <inheritdoc cref="Scan(ReadOnlySpan{char}, string)"/>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public CpScanResult Scan(ReadOnlySpan<char> value, string label, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(label);
        using var lease = Begin(NoEnvelope, label, cancellationToken);
        lease.Session.Reader.ReadText(CpPart.UnnamedChars, value);
        return lease.Session.Finish(new(OffsetUnit.Chars, value.Length));
    }

    /// <summary>Scans UTF-8 text. Offsets count its bytes.</summary>
    public CpScanResult Scan(ReadOnlySpan<byte> utf8) => Scan(utf8, CancellationToken.None);

    /// <inheritdoc cref="Scan(ReadOnlySpan{byte})"/>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public CpScanResult Scan(ReadOnlySpan<byte> utf8, CancellationToken cancellationToken)
    {
        using var lease = Begin(NoEnvelope, "", cancellationToken);
        lease.Session.Reader.ReadBytes(CpPart.UnnamedBytes, utf8);
        return lease.Session.Finish(new(OffsetUnit.Bytes, utf8.Length));
    }

    /// <summary>
    /// Scans UTF-8 text of any length, from the stream's position to its end, and leaves it
    /// open. Offsets count bytes from that position.
    /// </summary>
    /// <exception cref="ArgumentNullException"><paramref name="utf8"/> is null.</exception>
    /// <exception cref="ArgumentException">The stream cannot be read.</exception>
    public CpScanResult Scan(Stream utf8) => Scan(utf8, CancellationToken.None);

    /// <inheritdoc cref="Scan(Stream)"/>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public CpScanResult Scan(Stream utf8, CancellationToken cancellationToken) =>
        Completed(ScanStream(new CpPart("", utf8), useAsync: false, cancellationToken));

    /// <summary>Scans a message's subject, body and parts.</summary>
    /// <exception cref="ArgumentNullException"><paramref name="message"/> is null.</exception>
    /// <exception cref="ArgumentException">A part, or the name of a header that a rule reads, is null.</exception>
    public CpScanResult Scan(CpMessage message) => Scan(message, CancellationToken.None);

    /// <inheritdoc cref="Scan(CpMessage)"/>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public CpScanResult Scan(CpMessage message, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(message);
        return Completed(ScanMessage(message, useAsync: false, cancellationToken));
    }

    /// <inheritdoc cref="Scan(Stream)"/>
    public Task<CpScanResult> ScanAsync(Stream utf8) => ScanAsync(utf8, CancellationToken.None);

    /// <inheritdoc cref="Scan(Stream)"/>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public Task<CpScanResult> ScanAsync(Stream utf8, CancellationToken cancellationToken) =>
        ScanStream(new CpPart("", utf8), useAsync: true, cancellationToken);

    /// <inheritdoc cref="Scan(CpMessage)"/>
    public Task<CpScanResult> ScanAsync(CpMessage message) => ScanAsync(message, CancellationToken.None);

    /// <inheritdoc cref="Scan(CpMessage)"/>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public Task<CpScanResult> ScanAsync(CpMessage message, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(message);
        return ScanMessage(message, useAsync: true, cancellationToken);
    }

    /// <summary>The result, or null for a clean text, which then costs no allocation.</summary>
    internal CpScanResult? ScanUnlessClean(ReadOnlySpan<char> value, string label)
    {
        using var lease = Begin(NoEnvelope, label, CancellationToken.None);
        lease.Session.Reader.ReadText(CpPart.UnnamedChars, value);
        return lease.Session.FinishUnlessClean(new(OffsetUnit.Chars, value.Length));
    }

    /// <inheritdoc cref="ScanUnlessClean(ReadOnlySpan{char}, string)"/>
    internal CpScanResult? ScanUnlessClean(ReadOnlySpan<byte> utf8, CancellationToken cancellationToken)
    {
        using var lease = Begin(NoEnvelope, "", cancellationToken);
        lease.Session.Reader.ReadBytes(CpPart.UnnamedBytes, utf8);
        return lease.Session.FinishUnlessClean(new(OffsetUnit.Bytes, utf8.Length));
    }

    /// <summary>Scans a stream, and lets the caller take findings out of the session between its blocks.</summary>
    /// <returns>
    /// The result, with the findings that are left. Null, with no <c>run</c> called, unless it concludes.
    /// </returns>
    internal CpScanResult? ScanInSteps(
        Stream utf8,
        Action<ScanSession> afterBlock,
        bool concludes,
        CancellationToken cancellation
    )
    {
        using var lease = Begin(NoEnvelope, "", cancellation);
        var session = lease.Session;
        var length = Completed(
            session.Reader.ReadStream(new("", utf8), useAsync: false, () => afterBlock(session)).AsTask()
        );
        return concludes ? session.Finish(new(OffsetUnit.Bytes, length)) : null;
    }

    /// <summary>The accepted hits in a text, whatever their rules' thresholds and <c>run</c> would say.</summary>
    internal List<CpFinding> HitsIn(string text)
    {
        using var lease = Begin(NoEnvelope, "", CancellationToken.None);
        lease.Session.Reader.ReadText(CpPart.UnnamedChars, text);
        return lease.Session.FinishHits();
    }

    /// <summary>
    /// Whether some lines have no finding, however their words and values are arranged. See <see cref="Screening"/>.
    /// </summary>
    /// <param name="lines">A short text.</param>
    /// <param name="mayHaveLabels">
    /// False where they will stand beside other text, which a label of theirs could reach.
    /// </param>
    internal bool HasNothingToJudge(ReadOnlySpan<char> lines, bool mayHaveLabels = false)
    {
        if (!RuleSet.FindsHitsInAnyLine)
        {
            return false;
        }

        using var lease = Begin(NoEnvelope, "", CancellationToken.None);
        return lease.Session.HasNothingToJudge(lines, mayHaveLabels);
    }

    private static CpRule[] WithoutReplaced(CpRule[] rules)
    {
        Dictionary<string, CpRule> byName = [];
        foreach (var rule in rules)
        {
            var namesake = byName.GetValueOrDefault(rule.Name);
            if (namesake is not null && namesake.IsReady == rule.IsReady)
            {
                throw new ArgumentException(
                    $"Two different rules are named '{rule.Name}'. Leave one out, or change its DLP_NAME.",
                    nameof(rules)
                );
            }

            if (namesake is null || namesake.IsReady)
            {
                byName[rule.Name] = rule;
            }
        }

        return Array.FindAll(rules, rule => byName[rule.Name] == rule);
    }

    private static T Completed<T>(Task<T> scan)
    {
        Debug.Assert(scan.IsCompleted, "A scan that reads synchronously never yields.");
        return scan.GetAwaiter().GetResult();
    }

    private async Task<CpScanResult> ScanStream(CpPart part, bool useAsync, CancellationToken cancellationToken)
    {
        using var lease = Begin(NoEnvelope, "", cancellationToken);
        var length = await lease.Session.Reader.ReadStream(part, useAsync).ConfigureAwait(false);
        return lease.Session.Finish(new(OffsetUnit.Bytes, length));
    }

    private async Task<CpScanResult> ScanMessage(CpMessage message, bool useAsync, CancellationToken cancellationToken)
    {
        using var lease = Begin(message, "", cancellationToken);
        await lease.Session.Reader.ReadMessage(message, useAsync).ConfigureAwait(false);
        return lease.Session.Finish(scanned: null);
    }

    private SessionPool StartSessions(CpScannerOptions options, CpScanner? parent, CancellationToken cancellationToken)
    {
        var sessions = new SessionPool(new(_rules, options, parent?.RuleSet));
        sessions.Return(sessions.Take(cancellationToken));
        return sessions;
    }

    private Lease Begin(CpMessage message, string label, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        var sessions = _sessions;
        var session = sessions.Take(cancellationToken);
        session.Begin(message, label, cancellationToken);
        return new(session, sessions);
    }

    private readonly record struct Lease(ScanSession Session, SessionPool Pool) : IDisposable
    {
        public void Dispose()
        {
            Session.Reset();
            Pool.Return(Session);
        }
    }
}
