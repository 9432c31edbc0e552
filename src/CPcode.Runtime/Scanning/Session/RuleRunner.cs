using CPcode.CompilerServices;

namespace CPcode.Scanning;

/// <summary>Calls one rule's functions, and keeps its count, findings and verdict for a message.</summary>
internal sealed class RuleRunner(CpRule rule, RuleScript script, ProblemLog problems, int findingLimit)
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

    public ContentNeeds ValidateNeeds { get; } = ContentVariables.NeedsOf(rule.Definition.Validate);

    public ContentNeeds RunNeeds { get; } = ContentVariables.NeedsOf(rule.Definition.Run);

    /// <summary>Whether the rule takes no further part in this message.</summary>
    public bool IsSetAside { get; private set; }

    public List<CpFinding> Findings { get; } = [];

    public void Reset()
    {
        (_acceptedCount, _verdict, IsSetAside) = (0, default, false);
        _acceptedHits?.Clear();
        Findings.Clear();
    }

    /// <summary>Gives up on the rule, since it would judge by variables that are missing.</summary>
    public void SetAside(ContentNeeds missing)
    {
        IsSetAside = true;
        problems.Add(ContentVariables.ExplainMissing(missing), rule: rule);
    }

    /// <summary>Judges a hit. Gives the end of its finding, or null if it is rejected.</summary>
    public int? Judge(Hit hit, TextWindow window, CpPart part, long partIndex)
    {
        var (start, end, confidence) = (hit.Start, hit.End, Execution.FullConfidence);
        if (_validate is not null)
        {
            if (!Validate(hit, window, _validate.KeepsArguments, part))
            {
                return null;
            }

            confidence = _execution.Confidence;

            // A span with nothing of the hit in it would leave redaction nothing to hide.
            if (_execution.Span is var (offset, length) && length > 0 && offset < end - start)
            {
                start += offset;
                end = start + Math.Min(length, end - start);
            }
        }

        // Patterns and spans count bytes, but a finding holds whole characters.
        (start, end) = (
            Utf8Edges.CharacterAt(window.Text, start).Start,
            Utf8Edges.CharacterAt(window.Text, end - 1).End
        );
        if (++_acceptedCount <= findingLimit)
        {
            var excerpt = window.ExcerptOf(hit.Start, start, end);
            Findings.Add(new(rule, confidence, part.LocationOf(excerpt.Offset), partIndex, excerpt));
            _acceptedHits?.Add(new CpString(window.Text[hit.Start..hit.End]));
        }

        return end;
    }

    /// <summary>Decides whether the rule matches, once all hits are judged.</summary>
    public CpRuleMatch? Conclude(ContentNeeds missing)
    {
        if (_acceptedCount > findingLimit)
        {
            const string Option = $"{nameof(CpScannerOptions)}.{nameof(CpScannerOptions.FindingLimit)}";
            problems.Add(
                $"Only the first {findingLimit} of {_acceptedCount} findings were kept. {Option} raises the limit.",
                rule: rule
            );
        }

        var runsAlone = _run is not null && rule.Patterns.Length == 0 && rule.Keywords is null;
        if (IsSetAside || (!runsAlone && _acceptedCount < rule.Definition.Threshold))
        {
            return null;
        }

        if ((RunNeeds & missing) != ContentNeeds.None)
        {
            SetAside(RunNeeds & missing);
            return null;
        }

        if (_run is not null && !Run())
        {
            return null;
        }

        if (runsAlone)
        {
            Findings.Add(new(rule, Execution.FullConfidence, "", long.MaxValue, Excerpt.None));
        }

        return new(rule, _verdict);
    }

    private bool Validate(Hit hit, TextWindow window, bool keepsArguments, CpPart part)
    {
        var first = Math.Max(0, hit.Start - ContextLength);
        var text = window.Borrow(first, Math.Min(window.Length, hit.End + ContextLength));
        text = keepsArguments ? new CpString(text.Span) : text;
        var (start, end) = (hit.Start - first, hit.End - first);
        using var call = _execution.Begin();
        return Settle(
            script.CallValidate(text.Slice(start, end - start), text.Slice(0, start), text.Slice(end)),
            part.Name
        );
    }

    private bool Run()
    {
        if (_acceptedHits is not null)
        {
            _execution.Context.HostVariables[MatchesVariable] = CpList.Wrap([.. _acceptedHits]);
        }

        using var call = _execution.Begin();
        return Settle(script.CallRun(), part: "");
    }

    /// <summary>Whether a call said yes and can be trusted. Only then does its verdict count.</summary>
    private bool Settle(bool result, string part)
    {
        if (_execution.Interruption is { } interruption)
        {
            _execution.Context.CancellationToken.ThrowIfCancellationRequested();
            problems.Add(interruption.ToString(), part, rule);
            return false;
        }

        if (result)
        {
            _verdict = _verdict.FollowedBy(_execution.Verdict);
        }

        return result;
    }
}
