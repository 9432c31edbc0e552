using System.Buffers;
using System.Text;
using CPcode.CompilerServices;
using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>Calls one rule's functions, and keeps its count, findings and verdict for a message.</summary>
internal sealed class RuleRunner(CpRule rule, RuleScript? script, RuleHost host, int findingLimit)
{
    /// <summary>The bytes on either side of a hit that <c>validate</c> sees.</summary>
    public const int ContextLength = 300;

    private const string MatchesVariable = "MATCHES";

    private readonly Execution _execution = host.Context.Execution;
    private readonly RuleFunction? _validate = rule.Definition.Validate;
    private readonly RuleFunction? _run = rule.Definition.Run;
    private readonly List<CpValue>? _acceptedHits =
        rule.Definition.Run?.HostVariables.Contains(MatchesVariable) == true ? [] : null;

    private RuleScript? _script = script;
    private long _acceptedCount;
    private long _fieldCount;
    private CpVerdict _verdict;
    private bool? _keepsState;
    private List<CpSpan>? _spans;

    public CpRule Rule => rule;

    public ContentNeeds ValidateNeeds { get; } = ContentVariables.NeedsOf(rule.Definition.Validate);

    public ContentNeeds RunNeeds { get; } = ContentVariables.NeedsOf(rule.Definition.Run);

    /// <summary>Whether it has no hits, and is decided by <c>run</c> alone.</summary>
    public bool RunsAlone { get; } = rule.Definition is { Run: not null, HasHits: false };

    /// <summary>Whether its <c>run</c> reads the accepted hits.</summary>
    public bool KeepsHits => _acceptedHits is not null;

    /// <summary>Whether it has accepted more hits than it keeps findings.</summary>
    public bool HasLostFindings => _acceptedCount + _fieldCount > findingLimit;

    /// <summary>
    /// Whether it matches, whatever the rest of the message holds, and no <c>run</c> will ask for its findings.
    /// </summary>
    public bool IsSureToMatch => !IsRead && !IsOutOfScan && _acceptedCount >= rule.Definition.Threshold;

    /// <summary>Whether the rule takes no further part in this message.</summary>
    public bool IsOutOfScan { get; private set; }

    /// <summary>
    /// Whether one call of <c>validate</c> may leave something for the next, so that
    /// a second call for one value would count.
    /// </summary>
    public bool KeepsState => _keepsState ??= _validate is not null && Script.ReachesChangingGlobals();

    /// <summary>What the last call of <c>validate</c> set.</summary>
    public int? Confidence => _validate is null ? null : _execution.Confidence;

    public List<CpFinding> Findings { get; } = [];

    /// <summary>Null until it has been decided, and unless it matches.</summary>
    public CpRuleMatch? Match { get; private set; }

    /// <summary>The rules of its <c>DLP_USES</c>.</summary>
    public RuleRunner[] Used { get; set; } = [];

    /// <summary>Whether a <c>run</c>, its own or another rule's, may ask for its findings.</summary>
    public bool IsRead { get; set; } = rule.Definition.Run is not null;

    /// <summary>Whether it runs only for other rules, and reports nothing itself.</summary>
    public bool IsOnlyUsed { get; set; }

    private RuleScript Script => _script ??= host.LoadDuringScan(rule);

    public void Reset()
    {
        (_acceptedCount, _fieldCount, _verdict, IsOutOfScan, Match) = (0, 0, default, false, null);
        _acceptedHits?.Clear();
        Findings.Clear();
    }

    /// <summary>Gives up on the rule, since it would judge by variables that are missing.</summary>
    public void LeaveOut(ContentNeeds missing)
    {
        (IsOutOfScan, host.HasOutcomes) = (true, true);
        host.Problems.Add(Problem.OfRule(ContentVariables.ExplainMissing(missing)), rule: rule);
    }

    /// <summary>Whether the rule accepts a hit.</summary>
    /// <param name="value">The hit's text, which is valid only during the call.</param>
    /// <param name="hit">Its place.</param>
    /// <param name="window">The text around it.</param>
    /// <param name="labeled">Its label.</param>
    /// <param name="part">The part, for problems.</param>
    public bool Validate(CpString value, in Hit hit, TextWindow window, LabeledHit labeled, CpPart part)
    {
        if (_validate is null)
        {
            return true;
        }

        if (hit.Kind == HitKind.Span)
        {
            // C# has judged it. An empty call clears the span and the verdict that validate set for the last hit.
            Begin(hit: null, lendsStrings: false).Dispose();
            return true;
        }

        var before = window.Borrow(Math.Max(0, hit.Start - ContextLength), hit.Start);
        var after = window.Borrow(hit.End, Math.Min(window.Length, hit.End + ContextLength));
        if (_validate.KeepsArguments)
        {
            (value, before, after) = (new(value.Span), new(before.Span), new(after.Span));
        }

        var loaded = Script;
        using var call = Begin(labeled, lendsStrings: !_validate.KeepsArguments);
        var result = loaded.CallValidate(value, before, after);
        return IsTrusted(part.Name) && result;
    }

    /// <summary>What a rule in C# finds in a text, in order. If it fails, the scan is incomplete.</summary>
    public List<CpSpan> Find(ReadOnlySpan<byte> utf8, CpPart part)
    {
        var spans = _spans ??= [];
        var chars = ArrayPool<char>.Shared.Rent(utf8.Length);
        var length = Encoding.UTF8.GetChars(utf8, chars);
        spans.Clear();
        try
        {
            rule.Definition.Finder!(chars.AsSpan(0, length), spans);
        }
        catch (Exception exception) when (!host.Context.CancellationToken.IsCancellationRequested)
        {
            host.Problems.Add(
                Problem.OfRule($"The rule threw {exception.GetType().Name}."),
                part.Name,
                rule,
                exception
            );
        }
        finally
        {
            chars.AsSpan(0, length).Clear();
            ArrayPool<char>.Shared.Return(chars);
        }

        if (spans.Count > 0 && RemoveInvalid(spans, length) > 0)
        {
            const string Reason =
                "The rule gave a span that is empty or outside its text, or a confidence that is not from 1 to 100.";
            host.Problems.Add(Problem.OfRule(Reason), part.Name, rule);
        }

        spans.Sort(static (a, b) => a.Start != b.Start ? a.Start.CompareTo(b.Start) : b.Length.CompareTo(a.Length));
        return spans;

        static int RemoveInvalid(List<CpSpan> spans, int length) =>
            spans.RemoveAll(span =>
                span is not { Start: >= 0, Length: > 0, Confidence: >= 1 and <= 100 }
                || span.Length > length - span.Start
            );
    }

    /// <summary>Lets the verdict count that was just given for a hit.</summary>
    public void Accept()
    {
        if (_validate is not null)
        {
            _verdict = _verdict.FollowedBy(_execution.Verdict);
        }
    }

    /// <summary>The part of the hit that was just validated that is its finding.</summary>
    public MatchSpan SpanOf(ReadOnlySpan<byte> hit)
    {
        var (start, length) = _validate is null ? default : _execution.Span.GetValueOrDefault();

        // A span with nothing of the hit in it would leave redaction nothing to hide.
        return length > 0 && start < hit.Length
            ? new(start, start + Math.Min(length, hit.Length - start))
            : new(0, hit.Length);
    }

    /// <summary>Counts an accepted hit, and tells whether there is room for its finding.</summary>
    public bool CountHit()
    {
        host.HasOutcomes = true;
        _acceptedCount++;
        return !HasLostFindings;
    }

    /// <summary>
    /// As <see cref="CountHit"/>, for a further field of an indexed record. It does not count toward the threshold.
    /// </summary>
    public bool CountField()
    {
        host.HasOutcomes = true;
        _fieldCount++;
        return !HasLostFindings;
    }

    /// <summary>Counts as a hit what has been counted as a field.</summary>
    public void CountAsHit(CpString hit)
    {
        (_acceptedCount, _fieldCount) = (_acceptedCount + 1, _fieldCount - 1);
        _acceptedHits?.AddRange(HasLostFindings ? [] : [hit]);
    }

    public void AddFinding(CpFinding finding, CpString hit)
    {
        Findings.Add(finding);
        _acceptedHits?.Add(hit);
    }

    /// <summary>Decides whether the rule matches, once all hits are judged.</summary>
    public void Conclude(ContentNeeds missing)
    {
        if (HasLostFindings)
        {
            const string Option = $"{nameof(CpScannerOptions)}.{nameof(CpScannerOptions.FindingLimit)}";
            host.Problems.Add(
                Problem.OfRule(
                    $"Only the first {findingLimit} of {_acceptedCount + _fieldCount} findings were kept. {Option} raises the limit."
                ),
                rule: rule
            );
        }

        if (IsOutOfScan || (!RunsAlone && _acceptedCount < rule.Definition.Threshold))
        {
            return;
        }

        if ((RunNeeds & missing) != ContentNeeds.None)
        {
            LeaveOut(RunNeeds & missing);
            return;
        }

        if (_run is not null && !Run())
        {
            return;
        }

        if (RunsAlone && Findings.Count == 0)
        {
            Findings.Add(new(rule, Execution.FullConfidence, long.MaxValue));
        }

        Match = new(rule, _verdict);
    }

    private bool Run()
    {
        if (_acceptedHits is not null)
        {
            _execution.Context.HostVariables[MatchesVariable] = CpList.Wrap([.. _acceptedHits]);
        }

        using var call = Begin(hit: null, lendsStrings: false);
        var compound = _execution.Compound = new(this, Used);
        var result = Script.CallRun();
        _execution.Compound = null;
        var matches = IsTrusted(part: "") && result;
        if (matches)
        {
            _verdict = _verdict.FollowedBy(_execution.Verdict);
            Findings.AddRange([.. compound.Parts.DistinctBy(part => (part.PartIndex, part.Offset, part.Length))]);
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
            host.Problems.Add(Problem.OfRule(failure), rule: rule);
        }

        if (_execution.Interruption is not { } interruption)
        {
            return true;
        }

        _execution.Context.CancellationToken.ThrowIfCancellationRequested();
        host.Problems.Add(Problem.OfRule(interruption.ToString()), part, rule, interruption.Exception);
        return false;
    }
}
