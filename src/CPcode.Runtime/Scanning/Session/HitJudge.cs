using System.Buffers;
using System.Text;
using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>
/// The stage that takes a reading's hit through its edges, its label and its rule's <c>validate</c>, to a verdict.
/// </summary>
internal sealed class HitJudge(Reading reading, ScanContext context, Ledger ledger)
{
    private const int UnlabeledConfidence = 80;

    private readonly Action<HitReport>? _onHit = context.Rules.Options.OnHit;
    private readonly LabelResolver _labels = new(reading, context.Rules, context.Names);
    private readonly LabelZones _zones = new(reading, context.Rules);
    private readonly SpanHits _spans = new(reading, context);

    private ArrayBufferWriter<byte> Decoded => context.Scratch;

    public void Restart()
    {
        _labels.Restart();
        _spans.Indexed?.Restart();
    }

    /// <inheritdoc cref="LabelZones.In"/>
    public LabelZones ZonesIn(in HitRange range) =>
        context.Screening.IsOn ? _zones.AllOver(range) : _zones.In(range, _labels, isEverywhere: _onHit is not null);

    /// <inheritdoc cref="SpanHits.In"/>
    public PlacedList<SpanHit> SpansIn(in HitRange range) => _spans.In(range);

    /// <summary>
    /// Gives the position at which the rule's search goes on, or null if that is just after the hit's start.
    /// </summary>
    /// <param name="hit">The hit.</param>
    /// <param name="isCut">Whether it is longer than the window may grow.</param>
    public long? Judge(in Hit hit, bool isCut)
    {
        if (hit.Kind != HitKind.Indexed)
        {
            return JudgeValue(hit, isCut);
        }

        // Records may overlap, since they may share a field.
        var match = _spans.Indexed!.MatchOf(hit);
        JudgeValue(hit with { Start = match.Span.Start }, isCut);
        return match.Document is null ? null : reading.Window.Origin + hit.End;
    }

    private long? JudgeValue(in Hit hit, bool isCut)
    {
        var runner = context.Host.Runners[hit.Rule];
        var isExcused = context.Part.HoldsCredentials && runner.Rule.FindsSecrets;
        if (runner.IsOutOfScan || isExcused || hit.Rule == context.Rules.AllowedFieldsRule)
        {
            return long.MaxValue;
        }

        var window = reading.Window;
        var edge = hit.Kind is HitKind.Field or HitKind.Span or HitKind.Indexed
            ? Edge.Whole
            : Edges.Of(runner.Rule.Edges, window.Text, hit);
        if ((edge == Edge.Piece && _onHit is null) || IsJudgedInSource(hit, runner))
        {
            return null;
        }

        var labeled = context.Hit;
        labeled.Restart(_labels, hit, UsesLabels(hit, runner));
        var value = ValueOf(hit, labeled);
        labeled.Keyword = hit is { Kind: HitKind.Plain, Pattern: null }
            ? context.Rules.Keywords[hit.Rule]?.KeywordOf(value.Span)
            : null;
        var outcome = Decide(hit, value, edge, runner, labeled);
        _onHit?.Invoke(HitReport.Of(hit, outcome, reading, context, ledger));
        if (outcome is not (HitOutcome.SetAside or HitOutcome.Allowed or HitOutcome.Accepted))
        {
            return null;
        }

        var isValidated = outcome != HitOutcome.SetAside || !runner.KeepsState || context.Rules.ReportsSetAside;
        var part = isValidated ? runner.SpanOf(value.Span) : new(0, value.Length);
        var verdict = VerdictOf(hit, value, part, runner, labeled);
        if (outcome == HitOutcome.Allowed || context.Rules.IsAllowed(hit.Rule, value.Span[part.Start..part.End]))
        {
            return outcome == HitOutcome.Allowed ? verdict.Resume : null;
        }

        if (outcome == HitOutcome.SetAside)
        {
            ledger.Add(verdict with { IsSetAside = true, Column = TallyOf(hit, value, runner, labeled) });
            return verdict.Resume;
        }

        if (isCut && part.End == value.Length)
        {
            context.AddProblem(
                Problem.OfLimit(
                    $"A value is longer than {context.Sizes.LongestValue >> 20} MiB, and its end was not found."
                )
            );
        }

        runner.Accept();
        ledger.Add(hit.Kind == HitKind.Indexed ? _spans.Indexed!.Accept(hit, verdict, ledger) : verdict);
        return verdict.Resume;
    }

    private static bool UsesLabels(in Hit hit, RuleRunner runner) => runner.Rule.UsesLabels && hit.Kind != HitKind.Span;

    private static int ConfidenceOf(in Hit hit, RuleRunner runner, in Evidence evidence)
    {
        var lacksLabel = runner.Rule.Definition.Labels.Count > 0 && !evidence.IsOwn;
        var usual = lacksLabel ? UnlabeledConfidence : CompilerServices.Execution.FullConfidence;
        return hit.Kind == HitKind.Span ? hit.Detail : runner.Confidence ?? usual;
    }

    /// <summary>
    /// The hit as <c>validate</c> gets it: a field's value with its escapes undone, or else the text itself.
    /// </summary>
    private CpString ValueOf(in Hit hit, LabeledHit labeled)
    {
        var raw = reading.Window.Borrow(hit.Start, hit.End);
        if (hit.Kind != HitKind.Field || labeled.Naming.Field.Spelling.Quoting == Quoting.None)
        {
            return raw;
        }

        labeled.Naming.Field.Spelling.Decode(raw.Span, Decoded);
        return Borrow(Decoded);
    }

    private static CpString Borrow(ArrayBufferWriter<byte> written)
    {
        System.Runtime.InteropServices.MemoryMarshal.TryGetArray(written.WrittenMemory, out var bytes);
        return new(bytes.Array!, bytes.Offset, bytes.Count);
    }

    private HitOutcome Decide(in Hit hit, CpString value, Edge edge, RuleRunner runner, LabeledHit labeled)
    {
        if (edge == Edge.Piece)
        {
            return HitOutcome.Piece;
        }

        if (!HasLabelThatItNeeds(hit, edge, runner.Rule, labeled))
        {
            return HitOutcome.LacksLabel;
        }

        // Most hits fail their check digit, which is quicker to see than a label. But a
        // validate that keeps count must not see them.
        if (runner.KeepsState && !context.Rules.ReportsSetAside && labeled.Evidence.Kind == EvidenceKind.Other)
        {
            return HitOutcome.SetAside;
        }

        var isEmpty =
            value.Length == 0 || (hit.Kind == HitKind.Field && NamedFields.IsHiddenAlready(runner.Rule, value.Span));
        if (isEmpty || !runner.Validate(value, hit, reading.Window, labeled, context.Part))
        {
            return HitOutcome.Rejected;
        }

        if (context.Rules.AllowedFieldsRule >= 0 && runner.Rule.Name != NamedFields.HiddenRule && IsInAllowedField(hit))
        {
            return HitOutcome.Allowed;
        }

        if (labeled.Evidence.Kind == EvidenceKind.Other)
        {
            return HitOutcome.SetAside;
        }

        if (ConfidenceOf(hit, runner, labeled.Evidence) < context.Rules.Options.MinConfidence)
        {
            return HitOutcome.Unsure;
        }

        var (start, end) = runner.SpanOf(value.Span);
        return context.Rules.IsAllowed(hit.Rule, value.Span[start..end]) ? HitOutcome.Allowed : HitOutcome.Accepted;
    }

    private bool IsInAllowedField(in Hit hit) =>
        reading.Lookup.IsInFieldOf(
            context.Rules.AllowedFieldsRule,
            reading.Window.Origin + hit.Start,
            reading.Window.Origin + hit.End
        );

    private bool HasLabelThatItNeeds(in Hit hit, Edge edge, CpRule rule, LabeledHit labeled)
    {
        if (hit.NeedsLabel && rule.Edges == EdgeKinds.Value && !Edges.IsAssigned(reading.Window.Text, hit.Start))
        {
            return labeled.Evidence.Kind == EvidenceKind.Field;
        }

        return edge switch
        {
            Edge.TouchesWord => labeled.Evidence.Kind is EvidenceKind.Field or EvidenceKind.Beside,
            Edge.InPath when labeled.Evidence.Kind == EvidenceKind.Near => Edges
                .PathBefore(reading.Window.Text, hit.Start)
                .IndexOf(labeled.Evidence.Text.Span) >= 0,
            Edge.Doubtful or Edge.InPath => labeled.Evidence.IsOwn,
            _ => !hit.NeedsLabel || labeled.Evidence.IsOwn,
        };
    }

    /// <summary>The verdict on a part of a hit's value, placed in the first of the sources.</summary>
    private Verdict VerdictOf(in Hit hit, CpString value, MatchSpan part, RuleRunner runner, LabeledHit labeled)
    {
        var window = reading.Window;
        var text = window.Text;
        var isDecoded = hit.Kind == HitKind.Field && !value.Span.SequenceEqual(text[hit.Start..hit.End]);
        var spelling = hit.Kind == HitKind.Field ? labeled.Naming.Field.Spelling : default(Spelling?);
        var decoded = isDecoded || reading.Depth > 0 ? Encoding.UTF8.GetString(value.Span[part.Start..part.End]) : null;
        var whole = runner.KeepsHits ? new CpString(value.Span) : default;
        var isAll = part.Start == 0 && part.End == value.Length;
        var (start, end) = (hit.Start + part.Start, hit.Start + part.End);
        if (isDecoded)
        {
            start = hit.Start + spelling!.Value.Decode(text[hit.Start..hit.End], context.Spare, part.Start);
            end =
                part.End == value.Length
                    ? hit.End
                    : hit.Start + spelling.Value.Decode(text[hit.Start..hit.End], context.Spare, part.End);
        }

        // Patterns and spans count bytes, but a finding holds whole characters.
        var first = window.Origin + Utf8Edges.CharacterAt(text, Math.Min(start, end - 1)).Start;
        var last = window.Origin + Utf8Edges.CharacterAt(text, end - 1).End;
        var (origin, originEnd) = (reading.OriginOf(first), reading.OriginOfEnd(last));
        return new(origin, originEnd, hit.Rule, ConfidenceOf(hit, runner, labeled.Evidence), reading.Depth)
        {
            Resume = last,
            IsLabeled = labeled.Evidence.IsOwn,
            IsRepeat = reading.Source is not null && originEnd - origin == last - first,
            Decoded = decoded,
            Hit = whole,
            Spelling = spelling,
            IsWholeField = spelling is not null && isAll,
        };
    }

    /// <summary>
    /// Counts a hit that its column's heading sets aside, if the rule has a check
    /// that the column could prove itself by.
    /// </summary>
    private ColumnTally? TallyOf(in Hit hit, CpString value, RuleRunner runner, LabeledHit labeled)
    {
        var cell = labeled.Naming.Field;
        if (runner.KeepsState || cell.Ordinal == 0)
        {
            return null;
        }

        var tally = context.Columns.For(cell.Name.Id, hit.Rule);
        if (tally.NeedsProbe)
        {
            // A check digit makes the rule reject the value with one digit changed. A mere shape does not.
            var changed = value.Span.ToArray();
            var digit = changed.AsSpan().LastIndexOfAnyInRange((byte)'0', (byte)'9');
            changed[Math.Max(0, digit)] = (byte)('0' + ((changed[Math.Max(0, digit)] - '0' + 11) % 10));
            tally.AddProbe(
                isRejected: digit >= 0
                    && !runner.Validate(CpString.Wrap(changed), hit, reading.Window, labeled, context.Part)
            );
        }

        tally.Count(cell.Ordinal, value.Span);
        return tally;
    }

    /// <summary>Whether a decoded reading need not judge a hit, since its source has judged the very same.</summary>
    private bool IsJudgedInSource(in Hit hit, RuleRunner runner)
    {
        if (reading.Map is not { } map || (UsesLabels(hit, runner) && !runner.KeepsState))
        {
            return false;
        }

        // What decoding has changed may be a field at the other end of a record.
        if (hit.Kind == HitKind.Indexed)
        {
            return runner.KeepsState && ledger.Has(hit.Rule, reading.OriginOf(reading.Window.Origin + hit.Start));
        }

        // A validate that keeps count must not see one value twice.
        var start = reading.Window.Origin + hit.Start;
        var isCounted =
            runner.KeepsState
            && (hit.Kind is not (HitKind.Labeled or HitKind.Field) || ledger.Has(hit.Rule, reading.OriginOf(start)));
        var sight = isCounted ? 0 : RuleRunner.ContextLength;
        return !map.HasChangeAround(start - sight, reading.Window.Origin + hit.End + sight);
    }
}
