namespace CPcode.Scanning;

/// <summary>Gives one part after another to the reading of the text as it came.</summary>
internal sealed class PartScanner
{
    private readonly ScanContext _context;
    private readonly Reading _reading;
    private string _label = "";

    public PartScanner(ScanContext context)
    {
        _context = context;
        _reading = new(context);
        context.Run = new(_reading.Window);
    }

    public int BlockSize => _context.Sizes.Block;

    /// <param name="label">What the host calls the text, or nothing.</param>
    public void Begin(string label) => (_label, _context.PartIndex) = (label, 0);

    public void Reset() => _context.Part = CpPart.UnnamedBytes;

    /// <param name="part">The part.</param>
    /// <param name="isCurrent">Whether no later part has been asked for.</param>
    public void BeginPart(CpPart part, bool isCurrent)
    {
        var continues = part.IsContinuation && _context.PartIndex > 0;
        if (continues)
        {
            _reading.Labels.AdvanceTo(_reading.Window.Length);
        }

        (_context.Part, _context.IsPartCurrent) = (part, isCurrent);
        _context.PartIndex++;
        _context.Run.Reset();
        _context.Active.Restart();
        if (_context.Rules.Options.OnHit is not null)
        {
            _context.Active.KeepAll();
        }

        _reading.Begin(0, part.Unit, continues);
        var label = part.Label ?? _label;
        if (label.Length > 0)
        {
            _reading.Labels.SetOuterName(label);
        }

        if (continues || label.Length > 0)
        {
            _reading.RecallLabels();
        }
    }

    /// <summary>Makes room for a block. Searching waits until now, so that a part of one block is searched in one go.</summary>
    public Memory<byte> GetSpace()
    {
        if (_reading.Window.End > 0)
        {
            _context.Active.Expire();
            _reading.RecallLabels();
            _reading.Advance();
        }

        return _reading.Window.GetSpace(_context.Sizes.Block);
    }

    public void Commit(int count) => _reading.Window.Commit(count);

    /// <summary>Takes in lines, and judges all their hits as if the part ended with them.</summary>
    public void ScanLines(ReadOnlySpan<byte> lines)
    {
        var window = _reading.Window;
        while (!lines.IsEmpty)
        {
            // Sliding costs as much as a block's search, so short lines share one.
            var count = Math.Min(lines.Length, BlockSize);
            var slides = window.Length + count > BlockSize + _context.Sizes.Lookbehind;
            var space = slides ? GetSpace() : window.GetSpace(count);
            lines[..count].CopyTo(space.Span);
            Commit(count);
            lines = lines[count..];
        }

        _reading.Finish();
    }

    public void EndPart() => _reading.Finish();
}
