namespace CPcode.Scanning;

/// <summary>
/// The stage that merges verdicts into findings. Several readings may give the same value, so a verdict waits until
/// all of them have passed its place. A finding that has been made is never taken back.
/// </summary>
/// <param name="context">The session.</param>
/// <param name="window">The text as it came, or null within base64.</param>
/// <param name="run">Within base64, the run in the text as it came, which is the place of all findings.</param>
internal sealed class Ledger(ScanContext context, TextWindow? window, EncodedRun? run)
{
    private readonly PlacedList<Verdict> _pending = new();
    private readonly List<EncodedRun> _runs = [];
    private Latest[]? _latest;
    private bool _hasEntries;

    /// <summary>Makes the ledger of the base64 in one of this ledger's readings.</summary>
    /// <param name="ownRun">
    /// The run that the caller must begin and end, or null if the base64 lies within other base64.
    /// </param>
    public Ledger ForBase64(out EncodedRun? ownRun)
    {
        ownRun = window is null ? null : new(window);
        if (ownRun is not null)
        {
            _runs.Add(ownRun);
        }

        return new(context, null, ownRun ?? run);
    }

    public void Restart()
    {
        _pending.Clear();
        foreach (var encoded in _runs)
        {
            encoded.Reset();
        }

        if (_hasEntries)
        {
            Array.Clear(_latest!);
            _hasEntries = false;
        }
    }

    /// <summary>
    /// Saves what the runs that are under way need of the text before an index, which is about to be discarded.
    /// </summary>
    public void KeepRunsBefore(int index)
    {
        foreach (var encoded in _runs)
        {
            encoded.Keep(index);
        }
    }

    public void Add(in Verdict verdict) => _pending.Add(verdict);

    /// <summary>Whether a rule has a verdict that starts at a position.</summary>
    public bool Has(int rule, long start)
    {
        _pending.Sort();
        foreach (ref var verdict in _pending.Within(start, start + 1))
        {
            if (verdict.Rule == rule)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Makes findings of the verdicts that start before a position.</summary>
    public void Flush(long before)
    {
        if (_pending.Count == 0)
        {
            return;
        }

        _pending.Sort();
        var verdicts = _pending.All[.._pending.FirstFrom(before)];
        for (var index = 0; index < verdicts.Length; index++)
        {
            if (!IsOverruled(verdicts[index], _pending.Within(verdicts[index].Start, verdicts[index].Start + 1)))
            {
                Merge(verdicts[index]);
            }
        }

        _pending.RemoveFirst(verdicts.Length);
    }

    /// <summary>Gives a finding its place in the part.</summary>
    public void Place(CpFinding finding, long start, long end)
    {
        if (window is null)
        {
            run!.Add(finding);
        }
        else
        {
            finding.Move(ExcerptOf(start, end), context.Part);
        }
    }

    /// <summary>
    /// Whether another reading knows better if a value is set aside. A label of the rule's own counts in any reading.
    /// Otherwise the deepest decides, since escapes may have hidden the label from the others.
    /// </summary>
    private static bool IsOverruled(in Verdict verdict, ReadOnlySpan<Verdict> atItsStart)
    {
        foreach (ref readonly var other in atItsStart)
        {
            var disagrees = other.Rule == verdict.Rule && other.IsSetAside != verdict.IsSetAside;
            if (disagrees && !verdict.IsLabeled && (other.IsLabeled || other.Depth > verdict.Depth))
            {
                return true;
            }
        }

        return false;
    }

    private void Merge(in Verdict verdict)
    {
        _latest ??= new Latest[context.Rules.All.Length];
        _hasEntries = true;
        ref var latest = ref _latest[verdict.Rule];
        if (verdict.Start >= latest.Verdict.End || (latest.Verdict.IsSetAside && !verdict.IsSetAside))
        {
            latest = new(verdict, FindingOf(verdict));
            return;
        }

        // One record's primary value may be a field of another.
        if (latest.Verdict.IsUncounted && !verdict.IsUncounted && !verdict.IsSetAside)
        {
            context.Host.Runners[verdict.Rule].CountAsHit(verdict.Hit);
            latest.Finding?.IsFurtherField = false;
            latest = latest with { Verdict = latest.Verdict with { IsUncounted = false } };
        }

        // The syntax has said where a field ends, so what looks like a field within its value does not count.
        var isInField =
            latest.Verdict.IsWholeField && verdict.Spelling is not null && verdict.Start > latest.Verdict.Start;
        if (verdict.IsSetAside || verdict.IsRepeat || isInField)
        {
            return;
        }

        if (window is not null && latest.Finding is { } finding && verdict.End > latest.Verdict.End)
        {
            finding.Move(finding.Excerpt.FollowedBy(ExcerptOf(latest.Verdict.End, verdict.End)), context.Part);
            finding.Spelling = verdict.IsWholeField ? finding.Spelling : null;
        }

        if (verdict.Start == latest.Verdict.Start && verdict.End >= latest.Verdict.End && verdict.Decoded is not null)
        {
            latest.Finding?.Decoded = verdict.Decoded;
        }

        latest = latest with { Verdict = latest.Verdict with { End = Math.Max(latest.Verdict.End, verdict.End) } };
    }

    /// <summary>
    /// Makes the finding of a verdict, unless it is set aside for good, or its rule has more than are kept.
    /// </summary>
    private CpFinding? FindingOf(in Verdict verdict)
    {
        var runner = context.Host.Runners[verdict.Rule];
        if (verdict.IsUncounted)
        {
            return UncountedFindingOf(verdict, runner);
        }

        var isSetAside = verdict.IsSetAside && verdict.Column is not { IsProven: true };
        var waits = isSetAside && verdict.Column is { IsOpen: true };
        if (verdict.Column is { IsOpen: false } column)
        {
            context.Settle(column);
        }

        if (isSetAside && !waits)
        {
            context.Host.NoteSetAside(runner);
        }

        if (!waits && ((isSetAside && !context.Rules.ReportsSetAside) || !runner.CountHit()))
        {
            return null;
        }

        var confidence = isSetAside && !waits ? RuleSet.SetAsideConfidence : verdict.Confidence;
        var finding = new CpFinding(runner.Rule, confidence, context.PartIndex)
        {
            Decoded = verdict.Decoded,
            Document = verdict.Document,
            Spelling = window is not null && verdict.IsWholeField ? verdict.Spelling : null,
            IsSetAside = isSetAside && !waits,
            Whereabouts = runner.IsRead ? WhereaboutsOf(verdict) : null,
        };
        Place(finding, verdict.Start, verdict.End);
        if (waits)
        {
            verdict.Column!.Waiting.Add((finding, verdict.Hit));
        }
        else
        {
            runner.AddFinding(finding, verdict.Hit);
        }

        return finding;
    }

    private Whereabouts WhereaboutsOf(in Verdict verdict)
    {
        var record = window is null ? null : Records.Around(window.Text, (int)(verdict.Start - window.Origin));
        return new(verdict.Start, verdict.End, window?.Origin + record?.Start.Value, IsInBase64: window is null);
    }

    private CpFinding? UncountedFindingOf(in Verdict verdict, RuleRunner runner)
    {
        if (!runner.CountField())
        {
            return null;
        }

        var finding = new CpFinding(runner.Rule, verdict.Confidence, context.PartIndex)
        {
            Decoded = verdict.Decoded,
            IsFurtherField = true,
        };
        Place(finding, verdict.Start, verdict.End);
        runner.Findings.Add(finding);
        return finding;
    }

    private Excerpt ExcerptOf(long start, long end) =>
        window!.ExcerptOf((int)(start - window.Origin), (int)(end - window.Origin));

    /// <summary>A rule's latest verdict, with its finding if it has one.</summary>
    private readonly record struct Latest(Verdict Verdict, CpFinding? Finding);
}
