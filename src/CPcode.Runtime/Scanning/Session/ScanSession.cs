namespace CPcode.Scanning;

/// <summary>
/// All that one scan changes, which the next reuses. Content flows from the <see cref="PartReader"/> through the
/// <see cref="PartIntake"/> to the <see cref="PartScanner"/>, whose <see cref="Reading"/>s hand each hit to its <see cref="RuleRunner"/>.
/// </summary>
internal sealed class ScanSession
{
    private readonly ProblemLog _problems = new();
    private readonly RuleHost _host;
    private readonly ContentVariables _content;
    private readonly PartScanner _scanner;
    private readonly PartIntake _intake;

    public ScanSession(RuleSet rules)
    {
        var options = rules.Options;
        _host = new(rules.All, options, _problems);
        _scanner = new(new(rules, _host));
        _content = new(_host, options.TextSizeLimit);
        _intake = new(_scanner, _content, _problems, options.TextSizeLimit);
        Reader = new(_intake, _problems, _host.Context);
    }

    public PartReader Reader { get; }

    public void Begin(CpMessage message, string label, CancellationToken cancellation)
    {
        _scanner.Begin(label);
        _host.Begin(message, cancellation);
        _content.Begin(message);
        _intake.Begin();
    }

    public CpScanResult Finish(ScannedText? scanned)
    {
        _intake.Complete();
        List<CpRuleMatch>? matches = null;
        List<List<CpFinding>>? findings = null;
        foreach (var runner in _host.HasOutcomes ? _host.Runners : [])
        {
            if (runner.Conclude(_content.Missing) is { } match)
            {
                matches ??= [];
                matches.Add(match);
                findings ??= [];
                findings.Add(runner.Findings);
            }
        }

        // A read that was canceled may have failed as any other would.
        _host.Context.CancellationToken.ThrowIfCancellationRequested();
        return new(
            findings is null ? [] : FindingOrder.Merge(findings),
            matches?.ToArray() ?? [],
            _problems.ToArray(),
            scanned
        );
    }

    /// <summary>Lets go of the message, however its scan ended.</summary>
    public void Reset()
    {
        _intake.Reset();
        _scanner.Reset();
        _content.Reset();
        _host.Reset();
        _problems.Clear();
    }
}
