namespace CPcode.Content.Office;

/// <summary>
/// Makes XML of the VML that Office writes, which has <c>&lt;![if …]&gt;</c> and open <c>&lt;br&gt;</c> as in HTML.
/// </summary>
internal sealed class VmlStream(Stream vml) : ForwardStream
{
    private const int Lookahead = 8;

    private readonly byte[] _block = new byte[4096];
    private int _start;
    private int _end;
    private bool _isInCondition;

    protected override int ReadSome(Span<byte> buffer)
    {
        if (_end - _start < Lookahead)
        {
            _block.AsSpan(_start.._end).CopyTo(_block);
            (_start, _end) = (0, _end - _start);
            _end += vml.ReadAtLeast(_block.AsSpan(_end), Lookahead, throwOnEndOfStream: false);
        }

        // The last bytes wait for those that follow them, unless nothing else is left to give.
        var held = _end - _start;
        var ready = held < Lookahead ? Math.Min(held, 1) : held - Lookahead + 1;
        var count = Math.Min(ready, buffer.Length);
        for (var i = 0; i < count; i++)
        {
            Mend(_block.AsSpan(_start.._end));
            buffer[i] = _block[_start];
            _start++;
        }

        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            vml.Dispose();
        }

        base.Dispose(disposing);
    }

    /// <summary>A condition becomes a processing instruction, and a break a line end, of the same length.</summary>
    private void Mend(Span<byte> rest)
    {
        if (rest.StartsWith("<![if "u8) || rest.StartsWith("<![endif"u8))
        {
            "<?_"u8.CopyTo(rest);
            _isInCondition = true;
        }
        else if (_isInCondition && rest.StartsWith("]>"u8))
        {
            rest[0] = (byte)'?';
            _isInCondition = false;
        }
        else if (rest.StartsWith("<br>"u8))
        {
            "   \n"u8.CopyTo(rest);
        }
        else if (rest.StartsWith("</br>"u8))
        {
            "     "u8.CopyTo(rest);
        }
    }
}
