using System.Text.Unicode;

namespace CPcode.Scanning;

/// <summary>Gives one part after another to the reading of the text as it came.</summary>
internal sealed class PartScanner
{
    private const int MostBytesPerChar = 3;

    private readonly ScanContext _context;
    private readonly ReadingScanner _scanner;
    private string _label = "";

    public PartScanner(ScanContext context)
    {
        var reading = Reading.OfPart(context);
        (_context, _scanner) = (context, new(context, reading, new(context, reading.Window, null)));
    }

    public int BlockSize => _context.Sizes.Block;

    /// <inheritdoc cref="ReadingScanner.EndsInSecret"/>
    public bool EndsInSecret => _scanner.EndsInSecret;

    /// <summary>The offset at which the window starts. A finding that ends by then can no longer grow.</summary>
    public long WindowOffset => Window.PositionOf(0).Offset;

    private TextWindow Window => _scanner.Reading.Window;

    /// <param name="label">What the host calls the text, or nothing.</param>
    public void Begin(string label) => (_label, _context.PartIndex) = (label, 0);

    /// <summary>
    /// Starts a text whose lines cannot be held back, so that a column is hidden from its first value on.
    /// </summary>
    public void BeginLines()
    {
        _context.Columns.LeastValues = 1;
        BeginPart(CpPart.UnnamedBytes, isCurrent: true);
    }

    public void Reset()
    {
        _context.Part = CpPart.UnnamedBytes;
        _context.Columns.Clear();
    }

    /// <param name="part">The part.</param>
    /// <param name="isCurrent">Whether no later part has been asked for.</param>
    public void BeginPart(CpPart part, bool isCurrent)
    {
        var continues = part.IsContinuation && _context.PartIndex > 0;
        (_context.Part, _context.IsPartCurrent) = (part, isCurrent);
        _context.PartIndex++;
        _scanner.Begin(part.Unit, keepsHeadings: continues);
        var label = part.Label ?? _label;
        if (label.Length > 0 && _context.Rules.HasLabels)
        {
            Give(label);
        }
    }

    /// <summary>
    /// Makes room for a block. Scanning waits until now, so that a part of one block is scanned in one go.
    /// </summary>
    public Memory<byte> GetSpace()
    {
        if (Window.End > 0)
        {
            _scanner.Advance();
        }

        return Window.GetSpace(BlockSize);
    }

    public void Commit(int count) => Window.Commit(count);

    /// <summary>Takes in lines, and judges all their hits as if the part ended with them.</summary>
    public void ScanLines(ReadOnlySpan<byte> lines)
    {
        while (!lines.IsEmpty)
        {
            // Sliding costs as much as a block's search, so short lines share one.
            var count = Math.Min(lines.Length, BlockSize);
            var slides = Window.Length + count > BlockSize + _context.Sizes.Lookbehind;
            var space = slides ? GetSpace() : Window.GetSpace(count);
            lines[..count].CopyTo(space.Span);
            Commit(count);
            lines = lines[count..];
        }

        EndPart();
    }

    public void EndPart() => _scanner.Finish();

    /// <summary>Ends the message. The columns that have not proven themselves by now never will.</summary>
    public void Complete()
    {
        foreach (var tally in _context.Columns.All)
        {
            _context.Settle(tally);
        }
    }

    private void Give(ReadOnlySpan<char> label)
    {
        Span<byte> bytes = stackalloc byte[NameList.LongestName];
        Utf8.FromUtf16(
            label[Math.Max(0, label.Length - (bytes.Length / MostBytesPerChar))..],
            bytes,
            out _,
            out var length
        );
        length = Folding.FoldInPlace(bytes[..length], map: null, position: 0);
        _scanner.Reading.Give(bytes[..length], FieldSyntax.Given, isGuess: false);
    }
}
