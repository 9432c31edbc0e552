namespace CPcode.Scanning;

/// <summary>
/// All that one scan changes, which the next reuses. Content flows from the <see cref="PartReader"/> through the
/// <see cref="PartIntake"/> to the <see cref="PartScanner"/>, whose <see cref="ReadingScanner"/>s hand each hit to its
/// <see cref="RuleRunner"/>.
/// </summary>
internal sealed class ScanSession
{
    private readonly ProblemLog _problems = new();
    private readonly RuleHost _host;
    private readonly ContentVariables _content;
    private readonly PartScanner _scanner;
    private readonly PartIntake _intake;
    private readonly Screening _screening;
    private readonly Action<CpScanResult>? _onFlagged;

    public ScanSession(RuleSet rules, CancellationToken cancellation)
    {
        var options = rules.Options;
        _onFlagged = options.OnFlagged;
        _host = new(rules, _problems, cancellation);
        var context = new ScanContext(rules, _host);
        (_scanner, _screening) = (new(context), context.Screening);
        _content = new(_host, options.TextSizeLimit);
        _intake = new(_scanner, _content, _problems, options.TextSizeLimit);
        Reader = new(_intake, _problems, _host);
    }

    public PartReader Reader { get; }

    /// <inheritdoc cref="ReadingScanner.EndsInSecret"/>
    public bool EndsInSecret => _scanner.EndsInSecret;

    private CpRule[] SetAside => _host.SetAside.Count == 0 ? [] : [.. _host.SetAside];

    private FormatSniffer Sniffer => field ??= new();

    public void Begin(CpMessage message, string label, CancellationToken cancellation)
    {
        _screening.Restart(isOn: false);
        _scanner.Begin(label);
        _host.Begin(message, cancellation);
        _content.Begin(message);
        _intake.Begin();
    }

    /// <inheritdoc cref="CpScanner.HasNothingToJudge"/>
    public bool HasNothingToJudge(ReadOnlySpan<char> lines, bool mayHaveLabels)
    {
        _screening.Restart(isOn: true);
        Reader.ReadText(CpPart.UnnamedChars, lines);
        var needsWholeText = _host.HasOutcomes || _content.IsNeededByValidate;
        return !needsWholeText
            && _problems.IsEmpty
            && !_screening.MayHaveFinding
            && (mayHaveLabels || !_screening.HasLabels);
    }

    /// <summary>Starts a text that comes a few lines at a time, and has no end.</summary>
    /// <exception cref="InvalidOperationException">A rule cannot work on that.</exception>
    public void BeginLines(CancellationToken cancellation)
    {
        var unfit = Array.Find(_host.Runners, runner =>
            runner.RunsAlone || runner.Used.Length > 0 || runner.ValidateNeeds != ContentNeeds.None
        );
        if (unfit is not null)
        {
            throw new InvalidOperationException(
                $"The rule '{unfit.Rule.Name}' needs the whole text, and so cannot follow it line by line."
            );
        }

        Begin(new(), "", cancellation);
        _scanner.BeginLines();
    }

    /// <summary>
    /// The accepted hits in the next lines, or null where those could not be checked. No hit may go on beyond them.
    /// </summary>
    public List<CpFinding>? ScanLines(ReadOnlySpan<byte> lines)
    {
        _scanner.ScanLines(lines);
        _scanner.Complete();
        Sniffer.Restart();
        Sniffer.Observe(lines);
        var isComplete = _problems.IsEmpty && Sniffer.OtherFormat() is null;
        List<CpFinding> findings = [];
        if (_host.HasOutcomes)
        {
            Yielding.Apply([.. _host.Runners.Select(runner => runner.Findings)]);
        }

        foreach (var runner in _host.HasOutcomes ? _host.Runners : [])
        {
            isComplete &= !runner.HasLostFindings;
            findings.AddRange(runner.Findings);
            runner.Reset();
        }

        _problems.Clear();
        _host.ReportInitializers();
        return isComplete ? findings : null;
    }

    /// <summary>
    /// Takes out the findings that the rest of a single text cannot change, if enough of them are held.
    /// </summary>
    /// <returns>They, and an offset by which they all end. Null if it takes none.</returns>
    public (CpFinding[] Findings, long End)? TakeSettled(int fewest)
    {
        var sure = Array.FindAll(_host.Runners, runner => runner.IsSureToMatch);
        if (sure.Sum(runner => (long)runner.Findings.Count) < fewest)
        {
            return null;
        }

        // A finding in base64 has no length until its run has ended.
        var end = _scanner.WindowOffset;
        bool IsSettled(CpFinding finding) => finding.Length > 0 && finding.Offset + finding.Length <= end;
        List<List<CpFinding>> byRule = [.. sure.Select(runner => runner.Findings.FindAll(IsSettled))];
        Array.ForEach(sure, runner => runner.Findings.RemoveAll(IsSettled));
        Yielding.Apply(byRule);
        return FindingOrder.Merge(byRule) is { Length: > 0 } settled ? (settled, end) : null;
    }

    /// <summary>Ends the text, and gives its accepted hits without asking whether their rules match.</summary>
    public List<CpFinding> FinishHits()
    {
        _intake.Complete();
        _scanner.Complete();
        return _host.HasOutcomes ? [.. _host.Runners.SelectMany(runner => runner.Findings)] : [];
    }

    public CpScanResult Finish(ScannedText? scanned) =>
        FinishUnlessClean(scanned)
        ?? new([], [], [], scanned) { SetAside = SetAside, SetAsideCount = _host.SetAsideCount };

    public CpScanResult? FinishUnlessClean(ScannedText? scanned)
    {
        _intake.Complete();
        _scanner.Complete();
        List<CpRuleMatch>? matches = null;
        List<List<CpFinding>>? findings = null;
        _host.Conclude(_content.Missing);
        foreach (var runner in _host.HasOutcomes ? _host.Runners : [])
        {
            if (runner is { Match: { } match, IsOnlyUsed: false })
            {
                matches ??= [];
                matches.Add(match);
                findings ??= [];
                findings.Add(runner.Findings);
            }
        }

        // A read that was canceled may have failed as any other would.
        _host.Context.CancellationToken.ThrowIfCancellationRequested();
        if (matches is null && _problems.IsEmpty)
        {
            return null;
        }

        if (findings is not null && matches!.Exists(match => match.Rule.Definition.Yields))
        {
            Yielding.Apply(findings);
            RemoveYielded(matches, findings);
        }

        var result = new CpScanResult(
            findings is null ? [] : FindingOrder.Merge(findings),
            matches?.ToArray() ?? [],
            _problems.ToArray(),
            scanned
        )
        {
            SetAside = SetAside,
            SetAsideCount = _host.SetAsideCount,
        };
        _onFlagged?.Invoke(result);
        return result;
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

    /// <summary>A rule that has yielded all its findings has not matched.</summary>
    private static void RemoveYielded(List<CpRuleMatch> matches, List<List<CpFinding>> findings)
    {
        for (var index = matches.Count - 1; index >= 0; index--)
        {
            if (findings[index].Count == 0 && matches[index].Rule.Definition.Yields)
            {
                matches.RemoveAt(index);
            }
        }
    }
}
