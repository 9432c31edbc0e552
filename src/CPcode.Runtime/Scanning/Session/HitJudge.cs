using System.Text;
using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>Takes a reading's hit through its edges, its label and the rule's <c>validate</c>, to a finding.</summary>
internal sealed class HitJudge(Reading reading, ScanContext context)
{
    private const int UnlabeledConfidence = 80;
    private const int SetAsideConfidence = 10;

    private readonly bool _reportsSetAside =
        context.Rules.Options is { ReportSetAside: true, MinConfidence: <= SetAsideConfidence };

    private readonly Action<HitReport>? _onHit = context.Rules.Options.OnHit;

    /// <summary>Gives the position at which the rule's search goes on, or null if that is just after the hit's start.</summary>
    public long? Judge(Hit hit)
    {
        var runner = context.Host.Runners[hit.Rule];
        if (runner.IsOutOfScan)
        {
            return long.MaxValue;
        }

        var window = reading.Window;
        var edge = Edges.Of(runner.Rule.Edges, window.Text, hit);
        var isCut = reading.IsCut && hit.End == window.Length;
        var isUnreportedPiece = edge == Edge.Piece && _onHit is null;
        if (isCut || isUnreportedPiece || IsSeenAlikeInSource(hit, runner))
        {
            return null;
        }

        reading.CatchUpSources(hit.Start);
        var (start, end) = (window.Origin + hit.Start, window.Origin + hit.End);
        var (hitStart, hitEnd) = (reading.OriginOf(start), reading.OriginOfEnd(end));
        var labeled = context.Hit;
        labeled.Restart(runner.Rule.UsesLabels ? reading.Labels : null, hit);
        if (edge == Edge.Piece)
        {
            Report(hit, HitOutcome.Piece);
            return null;
        }

        var latest = reading.Ledger.LatestOf(hit.Rule);
        if (IsFoundAlready(latest.Place, hitStart, hitEnd, isUnchanged: hitEnd - hitStart == end - start))
        {
            Reconsider(hit.Rule, latest, labeled);
            return Math.Min(end, start + Math.Max(1, latest.Place.End - hitStart));
        }

        var outcome = Decide(hit, edge, runner, labeled);
        Report(hit, outcome);
        if (outcome == HitOutcome.SetAside && !context.Rules.IsAllowed(hit.Rule, window.Text[hit.Start..hit.End]))
        {
            context.Host.NoteSetAside(runner.Rule);
        }

        if (outcome < HitOutcome.Allowed)
        {
            return null;
        }

        var span = runner.SpanOf(hit, window.Text);
        if (outcome != HitOutcome.Allowed)
        {
            Accept(hit, span, hitStart, hitEnd, runner);
        }

        return window.Origin + span.End;
    }

    /// <summary>Makes a finding of a span, whose hit has a start and an end in the first of the sources.</summary>
    private void Accept(Hit hit, MatchSpan span, long hitStart, long hitEnd, RuleRunner runner)
    {
        var window = reading.Window;
        var labeled = context.Hit;
        runner.Accept();
        var place = new HitPlace(
            hitStart,
            hitEnd,
            reading.OriginOf(window.Origin + span.Start),
            reading.OriginOfEnd(window.Origin + span.End)
        );
        var accepted = new Ledger.Entry(place, reading.Depth, labeled.Evidence.IsOwn)
        {
            Decoded = reading.Depth > 0 ? Encoding.UTF8.GetString(window.Text[span.Start..span.End]) : null,
        };
        reading.Ledger.Add(hit.Rule, accepted, window.Text[hit.Start..hit.End], ConfidenceOf(runner, labeled.Evidence));
    }

    private static bool HasLabelThatItNeeds(Hit hit, Edge edge, LabeledHit labeled) =>
        edge switch
        {
            Edge.TouchesWord => labeled.Evidence.Kind is EvidenceKind.Field or EvidenceKind.Beside,
            Edge.Doubtful => labeled.Evidence.IsOwn,
            _ => !hit.NeedsLabel || labeled.Evidence.IsOwn,
        };

    private static int ConfidenceOf(RuleRunner runner, in Evidence evidence)
    {
        if (evidence.Kind == EvidenceKind.Other)
        {
            return SetAsideConfidence;
        }

        var lacksLabel = runner.Rule.Definition.Labels.Count > 0 && !evidence.IsOwn;
        return runner.Confidence ?? (lacksLabel ? UnlabeledConfidence : CompilerServices.Execution.FullConfidence);
    }

    private HitOutcome Decide(Hit hit, Edge edge, RuleRunner runner, LabeledHit labeled)
    {
        if (!HasLabelThatItNeeds(hit, edge, labeled))
        {
            return HitOutcome.LacksLabel;
        }

        // Most hits fail their check digit, which is quicker to see than a label. But a validate that keeps count must not see them.
        if (runner.KeepsState && IsDropped(labeled))
        {
            return HitOutcome.SetAside;
        }

        if (!runner.Validate(hit, reading.Window, labeled, context.Part))
        {
            return HitOutcome.Rejected;
        }

        if (IsDropped(labeled))
        {
            return HitOutcome.SetAside;
        }

        if (ConfidenceOf(runner, labeled.Evidence) < context.Rules.Options.MinConfidence)
        {
            return HitOutcome.Unsure;
        }

        var (start, end) = runner.SpanOf(hit, reading.Window.Text);
        return context.Rules.IsAllowed(hit.Rule, reading.Window.Text[start..end])
            ? HitOutcome.Allowed
            : HitOutcome.Accepted;
    }

    private void Report(Hit hit, HitOutcome outcome) => _onHit?.Invoke(HitReport.Of(hit, outcome, reading, context));

    /// <summary>Whether the latest finding holds the whole hit, or came from the very same bytes in another reading.</summary>
    private bool IsFoundAlready(in HitPlace latest, long hitStart, long hitEnd, bool isUnchanged)
    {
        var startsWithin = hitStart >= latest.Start && hitStart < latest.End;
        var isSame = hitStart == latest.HitStart && hitEnd == latest.HitEnd;
        var repeatsSource = reading.Source is not null && isUnchanged && (startsWithin || isSame);
        return repeatsSource || (startsWithin && hitEnd <= latest.End);
    }

    /// <summary>Whether decoding changed nothing that the rule can see of a hit.</summary>
    private bool IsSeenAlikeInSource(Hit hit, RuleRunner runner)
    {
        if (reading.Map is not { } map || (runner.Rule.UsesLabels && !runner.KeepsState))
        {
            return false;
        }

        var sight = runner.KeepsState && !hit.NeedsLabel ? 0 : RuleRunner.ContextLength;
        var origin = reading.Window.Origin;
        return !map.HasChangeAround(origin + hit.Start - sight, origin + hit.End + sight);
    }

    private bool IsDropped(LabeledHit labeled) => !_reportsSetAside && labeled.Evidence.Kind == EvidenceKind.Other;

    /// <summary>Sets aside a finding whose label was hidden by escapes.</summary>
    private void Reconsider(int rule, in Ledger.Entry latest, LabeledHit labeled)
    {
        if (latest.IsLabeled || latest.Depth >= reading.Depth || labeled.Evidence.Kind != EvidenceKind.Other)
        {
            return;
        }

        if (_reportsSetAside)
        {
            latest.Finding?.Confidence = SetAsideConfidence;
        }
        else
        {
            reading.Ledger.Retract(rule);
            context.Host.NoteSetAside(context.Rules.All[rule]);
        }
    }
}
