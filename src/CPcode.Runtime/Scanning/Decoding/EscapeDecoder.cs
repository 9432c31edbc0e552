using System.Buffers;

namespace CPcode.Scanning;

/// <summary>Undoes one level of a reading's escapes, into a reading of its own. Only the passages around escapes are decoded.</summary>
/// <remarks>
/// A passage reaches beyond the token that holds an escape by as much as a short hit and its label take. Around an escaped
/// line break lies a whole document, such as a table or a key, so there it reaches as far as the longest hit.
/// </remarks>
internal sealed class EscapeDecoder(Reading source, ScanContext context)
{
    private const int ShortReach = RuleRunner.ContextLength;

    // Text that decodes to almost nothing holds its source back, and so in memory.
    private const int LongestLag = 4 << 20;

    private static readonly SearchValues<byte> InToken = SearchValues.Create(
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/-_=.\r\n"u8
    );

    private readonly int _longReach = context.Sizes.HitReach;
    private SourceMap? _map;
    private Reading? _decoded;

    // In the source: how far it has been read, where the passage's hits stop starting, and how far the last escape's token goes.
    private long _position;
    private long _lastStart;
    private long _tokenEnd;

    /// <summary>The reading of the passage that is under way, if there is one.</summary>
    public Reading? Passage { get; private set; }

    /// <summary>The position in the source before which all decoded hits have been judged.</summary>
    public long Judged => Passage is null ? long.MaxValue : _map!.StartOf(Passage.Judged);

    /// <summary>The last hits need their own text and context too.</summary>
    private long PassageEnd => _lastStart + ShortReach;

    public void Restart() => (_position, Passage) = (0, null);

    /// <summary>Decodes the source up to an index of its window.</summary>
    public void Advance(int to)
    {
        var (origin, end) = (source.Window.Origin, source.Window.Origin + to);
        while (_position < end)
        {
            var text = source.Window.Text;
            var from = (int)(_position - origin);
            var limit = Passage is null ? to : (int)Math.Clamp(PassageEnd - origin, from, to);
            var (index, escape) = Escapes.Find(text, from, limit);
            if (Passage is null && !(escape.Exists && TryBeginPassage(index, escape)))
            {
                _position = end;
                return;
            }

            Copy(text[(int)(_position - origin)..index]);
            if (escape.Exists)
            {
                Write(escape);
            }
            else if (_position >= PassageEnd && !TryEndPassage())
            {
                return;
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
            Finish(source.Decided);
        }
    }

    /// <summary>Ends the passage, after its hits that start before a position of the source.</summary>
    public void Finish(long limit)
    {
        Passage?.Finish(
            source.OriginOf(Math.Min(limit, _lastStart)),
            isCut: _position < source.Window.End || source.IsCut
        );
        Passage = null;
    }

    private int ReachOf(Escape escape) => escape.Character is '\n' or '\r' ? _longReach : ShortReach;

    private bool TryBeginPassage(int index, Escape escape)
    {
        if (!context.AllowsDepth(source.Depth + 1))
        {
            return false;
        }

        var before = source.Window.Text.Before(index, _longReach - ShortReach);
        var token = before.Length - 1 - before.LastIndexOfAnyExcept(InToken);
        var reach = Math.Max(ReachOf(escape), token + ShortReach);
        var firstStart = Math.Max(source.Judged, source.Window.Origin + index - reach);
        _position = Math.Max(source.Window.Origin, firstStart - ShortReach);
        (_lastStart, _tokenEnd) = (0, -1);
        _map ??= new();
        _map.Restart(_position);
        _decoded ??= source.CreateUnescaped(_map);
        Passage = _decoded;
        Passage.Begin(firstStart - _position);
        return true;
    }

    private void Copy(ReadOnlySpan<byte> text)
    {
        if (_tokenEnd == _position)
        {
            var length = text.IndexOfAnyExcept(InToken);
            _tokenEnd += length < 0 ? text.Length : length;
            _lastStart = Math.Max(_lastStart, _tokenEnd + ShortReach);
        }

        Passage!.Write(text);
        _position += text.Length;
    }

    private void Write(Escape escape)
    {
        Span<byte> character = stackalloc byte[4];
        var length = escape.Write(character);
        _map!.Add(Passage!.Window.End, length, _position, escape.Length);
        _position += escape.Length;
        (_tokenEnd, _lastStart) = (_position, Math.Max(_lastStart, _position + ReachOf(escape)));
        Passage.Write(character[..length]);
    }

    /// <summary>The source must be able to judge its own hits as far, or else the passage waits for more of it.</summary>
    private bool TryEndPassage()
    {
        if (_lastStart > source.Decided)
        {
            return false;
        }

        Finish(_lastStart);
        source.JudgeBefore(_lastStart);
        return true;
    }
}
