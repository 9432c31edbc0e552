namespace CPcode.Scanning;

/// <summary>
/// Undoes one level of a reading's escapes, into a reading of its own. Only passages are decoded: from as far before
/// an escape as a hit can reach, until there has been none for twice that.
/// </summary>
internal sealed class EscapeDecoder(Reading source, ScanContext context)
{
    // Text that decodes to almost nothing holds its source back, and so in memory.
    private const int LongestLag = 4 << 20;

    private readonly int _reach = context.Sizes.HitReach;
    private SourceMap? _map;
    private Reading? _decoded;

    // In the source: how far it has been read, and where the last escape ended.
    private long _position;
    private long _lastEscape;

    /// <summary>The reading of the passage that is under way, if there is one.</summary>
    public Reading? Passage { get; private set; }

    /// <summary>The position in the source before which all decoded hits have been judged.</summary>
    public long Judged => Passage is null ? long.MaxValue : _map!.StartOf(Passage.Judged);

    private long PassageEnd => _lastEscape + (2 * _reach);

    public void Restart() => (_position, Passage) = (0, null);

    /// <summary>Decodes the source up to an index of its window.</summary>
    public void Advance(int to)
    {
        var origin = source.Window.Origin;
        while (_position < origin + to)
        {
            var limit = Passage is null ? to : (int)Math.Min(to, PassageEnd - origin);
            var (index, escape) = Escapes.Find(source.Window.Text, (int)(_position - origin), limit);
            if (escape.Exists && Passage is null && !TryBeginPassage(origin + index))
            {
                (index, escape) = (to, default);
            }

            Passage?.Write(source.Window.Text[(int)(_position - origin)..index]);
            _position = origin + index;
            if (escape.Exists)
            {
                Write(escape);
            }
            else if (Passage is not null && _position >= PassageEnd)
            {
                EndOrProlongPassage();
            }
        }
    }

    /// <summary>Has the passage judged as far as it can be, while more of the source is to come.</summary>
    public void Pause()
    {
        Passage?.Advance();
        if (_position - Judged > LongestLag)
        {
            context.AddProblem(
                "The text holds megabytes of escapes that stand for almost nothing, and so was decoded in pieces."
            );
            Finish(_position - _reach);
        }
    }

    /// <summary>Ends the passage, after its hits that start before a position of the source.</summary>
    public void Finish(long limit)
    {
        if (Passage is { } passage)
        {
            passage.Finish(source.OriginOf(limit));
            Passage = null;
        }
    }

    private bool TryBeginPassage(long escape)
    {
        if (!context.AllowsDepth(source.Depth + 1))
        {
            return false;
        }

        var firstStart = Math.Max(source.Judged, escape - _reach);
        _position = Math.Max(source.Window.Origin, firstStart - context.Sizes.Lookbehind);
        _map ??= new();
        _map.Restart(_position);
        _decoded ??= source.CreateUnescaped(_map);
        Passage = _decoded;
        Passage.Begin(firstStart - _position);
        return true;
    }

    private void Write(Escape escape)
    {
        Span<byte> character = stackalloc byte[4];
        var length = escape.Write(character);
        _map!.Add(Passage!.Window.End, length, _position, escape.Length);
        _position += escape.Length;
        _lastEscape = _position;
        Passage.Write(character[..length]);
    }

    private void EndOrProlongPassage()
    {
        Passage!.Advance();
        if (Passage.IsInEncodedRun)
        {
            _lastEscape = _position - _reach;
        }
        else
        {
            Finish(_lastEscape + _reach);
            source.JudgeBefore(_lastEscape + _reach);
        }
    }
}
