namespace CPcode.Scanning;

/// <summary>
/// One way to read a part: as it came, with a level of escapes undone, or as a run of base64 decodes. It slides a window
/// over its text, and has each hit judged once all that could affect it is in view.
/// </summary>
/// <remarks>
/// A reading's source lags behind it, and catches up before each of its hits. So the hits of all readings are judged
/// in order of their starts, and what walks through a source never has to go back.
/// </remarks>
internal sealed class Reading
{
    private readonly ScanContext _context;
    private readonly HitFinder _finder;
    private readonly HitJudge _judge;
    private readonly EscapeDecoder _escapes;
    private readonly Base64Decoder _base64;

    private long _lastAdvance;

    // The active rules with which the finder entered the window, or -1 once the window has changed.
    private int _enteredWith;

    /// <summary>Makes the reading of a part.</summary>
    public Reading(ScanContext context)
        : this(context, 0, null, null) { }

    private Reading(ScanContext context, int depth, Reading? source, SourceMap? map)
    {
        (_context, Depth, Source, Map) = (context, depth, source, map);
        var sizes = context.Sizes;
        Window = new(
            sizes.Block + sizes.Lookbehind + (3 * sizes.Lookahead),
            folds: source is null,
            isOriginal: depth == 0
        );
        Ledger = source?.Ledger ?? new(context, depth == 0 ? Window : null);
        Labels = new(this, context.Rules);
        Places = new(Window, context);
        _finder = new(context.Rules, rule => new(this, context.Active, rule));
        _judge = new(this, context);
        _escapes = new(this, context);
        _base64 = new(this, context);
    }

    /// <summary>How many encodings have been undone.</summary>
    public int Depth { get; }

    /// <summary>The reading whose escapes this one undoes.</summary>
    public Reading? Source { get; }

    /// <summary>The reading that holds the run of base64 which this one decodes.</summary>
    public Reading? Holder { get; private init; }

    /// <inheritdoc cref="HitFinder.LastPattern"/>
    public HitPattern? LastPattern => _finder.LastPattern;

    /// <summary>The way back to <see cref="Source"/>.</summary>
    public SourceMap? Map { get; }

    public TextWindow Window { get; }

    /// <summary>What has been accepted in the first of the sources, and in all that undo its escapes.</summary>
    public Ledger Ledger { get; }

    public LabelResolver Labels { get; }

    public LabelPlaces Places { get; }

    /// <summary>Hits that start before this position have been judged.</summary>
    public long Judged { get; private set; }

    /// <summary>Hits that start before this position can be judged with the text that has come.</summary>
    public long Decided { get; private set; }

    /// <summary>Whether the text has been ended where its source goes on, so that a hit which reaches the end is not whole.</summary>
    public bool IsCut { get; private set; }

    public Reading CreateForBase64() => new(_context, Depth + 1, null, null) { Holder = this };

    public Reading CreateUnescaped(SourceMap map) => new(_context, Depth + 1, this, map);

    /// <summary>Starts on a text. What lies before its first start is only context.</summary>
    public void Begin(long firstStart, OffsetUnit unit = OffsetUnit.Bytes, bool keepsHeadings = false)
    {
        (Judged, Decided, _lastAdvance) = (firstStart, firstStart, firstStart);
        IsCut = false;
        Window.Restart(unit);
        Labels.Restart(keepsHeadings);
        Places.Restart();
        _finder.Restart();
        _escapes.Restart();
        _base64.Restart(firstStart);
        if (Source is null)
        {
            Ledger.Restart();
        }
    }

    /// <summary>Takes in decoded text.</summary>
    public void Write(ReadOnlySpan<byte> text)
    {
        if (Window.End - _lastAdvance >= _context.Sizes.Block)
        {
            Advance();
        }

        text.CopyTo(Window.GetSpace(text.Length).Span);
        Window.Commit(text.Length);
    }

    /// <summary>Judges what can be judged while more text is to come, and lets go of what is no longer needed.</summary>
    public void Advance()
    {
        _context.Host.Context.CancellationToken.ThrowIfCancellationRequested();
        _lastAdvance = Window.End;
        var decided = Window.End - _context.Sizes.Lookahead;
        if (decided > Decided)
        {
            Prepare(decided);
            _escapes.Advance(Window.Length - Escapes.Reach);
            _escapes.Pause();
            JudgeBefore(_escapes.Judged);
        }

        DiscardBefore(Judged - _context.Sizes.Lookbehind);
    }

    /// <summary>Ends the text, and judges the hits that start before a position in the first of the sources. More may follow, but joins none of them.</summary>
    public void Finish(long limit = long.MaxValue, bool isCut = false)
    {
        IsCut = isCut;
        Window.Complete();
        var end = limit == long.MaxValue ? Window.End : FirstAtOrAfter(limit);
        Prepare(end);
        _escapes.Advance(Window.Length);
        _escapes.Finish(end);
        JudgeBefore(end);
        _base64.Finish();
    }

    /// <summary>Judges the hits that start before a position, as far as the text that has come allows.</summary>
    public void JudgeBefore(long position)
    {
        position = Math.Min(position, Decided);
        if (position <= Judged)
        {
            return;
        }

        var end = (int)(position - Window.Origin);
        if (_enteredWith != _context.Active.Count)
        {
            _enteredWith = _context.Active.Count;
            var range = new HitRange(
                (int)(Judged - Window.Origin),
                (int)(Decided - Window.Origin),
                _context.Sizes.LongestHit,
                _context.Host.Context.CancellationToken
            );
            _finder.Enter(Window.Text, Window.Origin, range, _context.Active.Rules);
        }

        while (_finder.TryNext(Window.Text, end, out var hit))
        {
            _base64.Advance(hit.Start);
            if (_judge.Judge(hit) is { } resume)
            {
                _finder.SkipRule(hit.Rule, resume);
            }
        }

        _base64.Advance(end);
        Judged = position;
    }

    /// <summary>Has the sources judge their hits that start at or before an index of the window.</summary>
    public void CatchUpSources(int index)
    {
        var position = Window.Origin + index;
        for (var reading = this; reading.Source is { } source; reading = source)
        {
            position = reading.Map!.StartOf(position);
            source.JudgeBefore(position + 1);
        }
    }

    /// <summary>Where a position lies in the first of the sources.</summary>
    public long OriginOf(long position) => Source?.OriginOf(Map!.StartOf(position)) ?? position;

    /// <summary>Where what ends at a position ends in the first of the sources.</summary>
    public long OriginOfEnd(long position) => Source?.OriginOfEnd(Map!.EndOf(position)) ?? position;

    /// <summary>Activates the rules whose labels this reading, and those under way within it, can still apply.</summary>
    public void RecallLabels()
    {
        Labels.ReportHeld(_context.Active);
        Places.Recall();
        _escapes.Passage?.RecallLabels();
        _base64.Run?.RecallLabels();
    }

    /// <summary>
    /// Reports the names that the fields hold at a position, here and in the sources. Tells whether one of a rule's labels
    /// lies in a row or tag that is not read to its end, and so may yet become a name.
    /// </summary>
    public bool ReportLabelsAt(long position, int rule)
    {
        var unread = Labels.ReportNamesAt((int)(position - Window.Origin), _context.Active);
        return Places.FirstOf(rule, unread, position) != LabelPlaces.None
            || Source?.ReportLabelsAt(Map!.StartOf(position), rule) == true;
    }

    /// <summary>The first position that is still to be judged and lies at or after one in the first of the sources.</summary>
    private long FirstAtOrAfter(long origin)
    {
        var (low, high) = (Judged, Window.End);
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (OriginOf(middle) < origin)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    private void Prepare(long decided)
    {
        (Decided, _enteredWith) = (decided, -1);
        Places.Update();
    }

    private void DiscardBefore(long position)
    {
        if (position <= Window.Origin)
        {
            return;
        }

        var index = Utf8Edges.CharacterAt(Window.Text, (int)(position - Window.Origin)).Start;
        Labels.AdvanceTo((int)(Judged - Window.Origin));
        if (Depth == 0)
        {
            _context.Run.Keep(index);
        }

        Window.DiscardBefore(index);
        Places.ForgetDiscarded();
        Map?.ForgetBefore(Window.Origin);
    }
}
