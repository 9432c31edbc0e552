namespace CPcode.Scanning;

/// <summary>
/// Runs the stages over one <see cref="Reading"/>, a window at a time. Each stage reads only what earlier ones wrote:
/// <code>text -> labels -> fields -> hits -> validate -> ledger</code>
/// The window's escapes and base64 are decoded into further readings, which go through the same stages.
/// </summary>
internal sealed class ReadingScanner
{
    private readonly ScanContext _context;
    private readonly LabelFinder _labels;
    private readonly HitFinder _hits;
    private readonly HitJudge _judge;
    private readonly EscapeDecoder _escapes;
    private readonly Base64Decoder _base64;
    private readonly FieldReader? _fields;

    // The next scan waits until the window reaches this far.
    private long _nextScan;

    public ReadingScanner(ScanContext context, Reading reading, Ledger ledger)
    {
        (_context, Reading, Ledger) = (context, reading, ledger);
        _labels = new(reading, context.Rules);
        _fields = context.Rules.HasLabels ? new(reading, context.Names) : null;
        _hits = new(context.Rules);
        _judge = new(reading, context, ledger);
        _escapes = new(reading, context, ledger);
        _base64 = new(reading, context, ledger);
    }

    public Reading Reading { get; }

    public Ledger Ledger { get; }

    /// <summary>
    /// The hits that start before this position have been judged, in the readings that decode this one too.
    /// </summary>
    public long Settled => Math.Min(Judged, _escapes.Settled);

    /// <summary>Whether the text ends within a value that a rule takes whole, or just before one.</summary>
    public bool EndsInSecret => _fields?.EndsInSecret == true;

    /// <summary>This reading's own hits that start before this position have been judged.</summary>
    public long Judged { get; private set; }

    private TextWindow Window => Reading.Window;

    /// <summary>Starts on a text.</summary>
    /// <param name="unit">What its offsets count.</param>
    /// <param name="firstStart">What lies before this position is only context.</param>
    /// <param name="keepsHeadings">Whether it goes on with the table of the text before it.</param>
    public void Begin(OffsetUnit unit = OffsetUnit.Bytes, long firstStart = 0, bool keepsHeadings = false)
    {
        (Judged, _nextScan) = (firstStart, 0);
        Reading.Restart(unit);
        _labels.Restart();
        _fields?.Restart(keepsHeadings);
        _hits.Restart();
        _judge.Restart();
        _escapes.Restart(firstStart);
        _base64.Restart(firstStart);
        if (Reading.Source is null)
        {
            Ledger.Restart();
        }
    }

    /// <summary>Takes in decoded text.</summary>
    public void Write(ReadOnlySpan<byte> text)
    {
        text.CopyTo(Window.GetSpace(text.Length).Span);
        Window.Commit(text.Length);
    }

    /// <summary>Scans as far as the text that has come allows, and lets go of what is no longer needed.</summary>
    /// <param name="limit">
    /// The position before which hits may be judged, since the source's fields are known that far.
    /// </param>
    public void Advance(long limit = long.MaxValue)
    {
        _context.Host.Context.CancellationToken.ThrowIfCancellationRequested();
        if (Window.End < _nextScan)
        {
            return;
        }

        // A long value is read again at each try, so each waits for half as much text again.
        var pending = Window.End - Judged;
        Scan(
            Math.Min(limit, Window.End - _context.Sizes.Lookahead),
            pending < _context.Sizes.LongestValue ? Supply.More : Supply.TooLong
        );
        pending = Window.End - Judged;
        _nextScan = pending > 4 * _context.Sizes.Lookahead && limit > Judged ? Window.End + (pending / 2) : 0;
        Discard();
    }

    /// <summary>Scans to the end of the text. More may follow, but no hit or value runs on into it.</summary>
    public void Finish()
    {
        Window.Complete();
        Scan(Window.End, Supply.Ended);
    }

    private void Scan(long end, Supply supply)
    {
        var known = supply == Supply.Ended ? Window.End : Window.End - FieldReader.Reach;
        if (_fields is not null)
        {
            _labels.Find(known);
            if (_context.Screening.IsOn)
            {
                _context.Screening.NoteLabelsOf(Reading);
            }
            else
            {
                end = Math.Min(end, _fields.Read(known, mayWait: supply == Supply.More));
            }
        }

        if (end > Judged)
        {
            Judged = JudgeHits(end, supply);
        }

        _base64.Decode(Judged, isLast: supply == Supply.Ended);
        _escapes.Decode(Judged, isLast: supply == Supply.Ended);
        if (Reading.Source is null)
        {
            Ledger.Flush(supply == Supply.Ended ? long.MaxValue : Settled);
        }
    }

    /// <summary>
    /// Judges the hits that start before a position. Gives an earlier one if a hit there needs more text.
    /// </summary>
    private long JudgeHits(long end, Supply supply)
    {
        var origin = Window.Origin;
        var cancellation = _context.Host.Context.CancellationToken;
        var range = new HitRange((int)(Judged - origin), (int)(end - origin), _context.Sizes.LongestHit, cancellation)
        {
            MayWait = supply == Supply.More,
            FollowsLongHits = _context.Sizes.LongestValue > 0,
        };
        _hits.Enter(Reading, range, _judge.ZonesIn(range), _judge.SpansIn(range));
        while (_hits.TryNext(Window.Text, out var hit))
        {
            if (_context.Screening.IsOn)
            {
                _context.Screening.NoteHit();
                break;
            }

            if (hit.End == Hit.Open)
            {
                return origin + hit.Start;
            }

            if (_judge.Judge(hit, isCut: supply == Supply.TooLong && hit.End == Window.Length) is { } resume)
            {
                _hits.SkipRule(hit.Rule, resume);
            }
        }

        return end;
    }

    private void Discard()
    {
        // The decoded readings look up the fields and the text around their own hits here.
        var position = Settled - _context.Sizes.Lookbehind;
        if (position > Window.Origin)
        {
            var index = Utf8Edges.CharacterAt(Window.Text, (int)(position - Window.Origin)).Start;
            if (Reading.Depth == 0)
            {
                Ledger.KeepRunsBefore(index);
            }

            Reading.DiscardBefore(index);
        }
    }

    /// <summary>What follows the text that is in view.</summary>
    private enum Supply
    {
        More,
        Ended,

        /// <summary>More follows, but the window has grown as far as it may.</summary>
        TooLong,
    }
}
