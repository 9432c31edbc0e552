using CPcode.CompilerServices;
using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>Calls one rule's functions, and keeps its count, findings and verdict for a message.</summary>
internal sealed class RuleRunner(CpRule rule, RuleScript script, RuleHost host, int findingLimit)
{
    /// <summary>The bytes on either side of a hit that <c>validate</c> sees.</summary>
    public const int ContextLength = 300;

    private const string MatchesVariable = "MATCHES";

    private readonly Execution _execution = script.Execution;
    private readonly RuleFunction? _validate = rule.Definition.Validate;
    private readonly RuleFunction? _run = rule.Definition.Run;
    private readonly List<CpValue>? _acceptedHits =
        rule.Definition.Run?.HostVariables.Contains(MatchesVariable) == true ? [] : null;

    private long _acceptedCount;
    private CpVerdict _verdict;
    private bool? _keepsState;

    public CpRule Rule => rule;

    public ContentNeeds ValidateNeeds { get; } = ContentVariables.NeedsOf(rule.Definition.Validate);

    public ContentNeeds RunNeeds { get; } = ContentVariables.NeedsOf(rule.Definition.Run);

    /// <summary>Whether it has no hits, and is decided by <c>run</c> alone.</summary>
    public bool RunsAlone { get; } =
        rule.Definition is { Run: not null, Patterns.Count: 0, LabeledPatterns.Count: 0, Keywords.Count: 0 };

    /// <summary>Whether it has accepted more hits than it keeps findings.</summary>
    public bool HasLostFindings => _acceptedCount > findingLimit;

    /// <summary>Whether the rule takes no further part in this message.</summary>
    public bool IsOutOfScan { get; private set; }

    /// <summary>Whether one call of <c>validate</c> may leave something for the next, so that a second call for one value would count.</summary>
    public bool KeepsState => _keepsState ??= _validate is not null && script.ReachesChangingGlobals();

    /// <summary>What the last call of <c>validate</c> set.</summary>
    public int? Confidence => _validate is null ? null : _execution.Confidence;

    public List<CpFinding> Findings { get; } = [];

    public void Reset()
    {
        (_acceptedCount, _verdict, IsOutOfScan) = (0, default, false);
        _acceptedHits?.Clear();
        Findings.Clear();
    }

    /// <summary>Gives up on the rule, since it would judge by variables that are missing.</summary>
    public void LeaveOut(ContentNeeds missing)
    {
        (IsOutOfScan, host.HasOutcomes) = (true, true);
        host.Problems.Add(ContentVariables.ExplainMissing(missing), rule: rule);
    }

    /// <summary>Whether the rule accepts a hit.</summary>
    public bool Validate(Hit hit, TextWindow window, LabeledHit labeled, CpPart part)
    {
        if (_validate is null)
        {
            return true;
        }

        var first = Math.Max(0, hit.Start - ContextLength);
        var text = window.Borrow(first, Math.Min(window.Length, hit.End + ContextLength));
        text = _validate.KeepsArguments ? new CpString(text.Span) : text;
        var (start, end) = (hit.Start - first, hit.End - first);
        using var call = Begin(labeled, lendsStrings: !_validate.KeepsArguments);
        var result = script.CallValidate(text.Slice(start, end - start), text.Slice(0, start), text.Slice(end));
        return IsTrusted(part.Name) && result;
    }

    /// <summary>Lets the verdict count that was just given for a hit.</summary>
    public void Accept()
    {
        if (_validate is not null)
        {
            _verdict = _verdict.FollowedBy(_execution.Verdict);
        }
    }

    /// <summary>The span of the finding for the hit that was just validated.</summary>
    public MatchSpan SpanOf(Hit hit, ReadOnlySpan<byte> text)
    {
        var (start, end) = (hit.Start, hit.End);

        var (offset, length) = _validate is null ? default : _execution.Span.GetValueOrDefault();

        // A span with nothing of the hit in it would leave redaction nothing to hide.
        if (length > 0 && offset < end - start)
        {
            start += offset;
            end = start + Math.Min(length, end - start);
        }

        // Patterns and spans count bytes, but a finding holds whole characters.
        return new(Utf8Edges.CharacterAt(text, start).Start, Utf8Edges.CharacterAt(text, end - 1).End);
    }

    /// <summary>Counts an accepted hit, and tells whether there is room for its finding.</summary>
    public bool CountHit()
    {
        host.HasOutcomes = true;
        _acceptedCount++;
        return !HasLostFindings;
    }

    public void AddFinding(CpFinding finding, ReadOnlySpan<byte> hit)
    {
        Findings.Add(finding);
        _acceptedHits?.Add(new CpString(hit));
    }

    /// <summary>Takes back a counted hit, with its finding if that was kept.</summary>
    public void RemoveHit(CpFinding? finding)
    {
        _acceptedCount--;
        if (finding is not null)
        {
            var index = Findings.LastIndexOf(finding);
            Findings.RemoveAt(index);
            _acceptedHits?.RemoveAt(index);
        }
    }

    /// <summary>Decides whether the rule matches, once all hits are judged.</summary>
    public CpRuleMatch? Conclude(ContentNeeds missing)
    {
        if (HasLostFindings)
        {
            const string Option = $"{nameof(CpScannerOptions)}.{nameof(CpScannerOptions.FindingLimit)}";
            host.Problems.Add(
                $"Only the first {findingLimit} of {_acceptedCount} findings were kept. {Option} raises the limit.",
                rule: rule
            );
        }

        if (IsOutOfScan || (!RunsAlone && _acceptedCount < rule.Definition.Threshold))
        {
            return null;
        }

        if ((RunNeeds & missing) != ContentNeeds.None)
        {
            LeaveOut(RunNeeds & missing);
            return null;
        }

        if (_run is not null && !Run())
        {
            return null;
        }

        if (RunsAlone)
        {
            Findings.Add(new(rule, Execution.FullConfidence, long.MaxValue));
        }

        return new(rule, _verdict);
    }

    private bool Run()
    {
        if (_acceptedHits is not null)
        {
            _execution.Context.HostVariables[MatchesVariable] = CpList.Wrap([.. _acceptedHits]);
        }

        using var call = Begin(hit: null, lendsStrings: false);
        var result = script.CallRun();
        var matches = IsTrusted(part: "") && result;
        if (matches)
        {
            _verdict = _verdict.FollowedBy(_execution.Verdict);
        }

        return matches;
    }

    private HostCall Begin(LabeledHit? hit, bool lendsStrings)
    {
        (host.HasCalled, _execution.Hit, _execution.LendsStrings) = (true, hit, lendsStrings);
        return _execution.Begin();
    }

    /// <summary>Whether the last call ran to its end.</summary>
    private bool IsTrusted(string part)
    {
        if (_execution.TakeUnseenFailure() is { } failure)
        {
            host.Problems.Add(failure, rule: rule);
        }

        if (_execution.Interruption is not { } interruption)
        {
            return true;
        }

        _execution.Context.CancellationToken.ThrowIfCancellationRequested();
        host.Problems.Add(interruption.ToString(), part, rule, interruption.Exception);
        return false;
    }
}
