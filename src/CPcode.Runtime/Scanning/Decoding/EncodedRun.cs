using System.Buffers;
using System.Text;

namespace CPcode.Scanning;

/// <summary>
/// The run of base64 in the text as it came that is being decoded. Its findings
/// are given its whole extent once it ends.
/// </summary>
internal sealed class EncodedRun(TextWindow window)
{
    private const int LongestText = 64 * 1024;

    private readonly List<CpFinding> _findings = [];

    // What the window has let go of the run.
    private readonly ArrayBufferWriter<byte> _head = new();
    private long _start = -1;
    private SourcePosition _first;

    public void Reset()
    {
        _start = -1;
        _findings.Clear();
    }

    public void Begin(long start)
    {
        _start = start;
        _head.ResetWrittenCount();
    }

    public void Add(CpFinding finding) => _findings.Add(finding);

    /// <summary>Takes the text before an index of the window, which is about to be discarded.</summary>
    public void Keep(int end)
    {
        var from = _start + _head.WrittenCount - window.Origin;
        if (_start >= 0 && _head.WrittenCount < LongestText && from < end)
        {
            _first = _head.WrittenCount == 0 ? window.PositionOf((int)from) : _first;
            _head.Write(window.Text[..end].After((int)from, LongestText - _head.WrittenCount));
        }
    }

    public void End(long end, CpPart part)
    {
        if (_findings.Count > 0)
        {
            var index = (int)(end - window.Origin);
            var isInView = _head.WrittenCount == 0 && end - _start <= LongestText;
            var asItCame = isInView ? window.ExcerptOf((int)(_start - window.Origin), index).Text : null;
            Keep(index);
            var (text, last) = (asItCame ?? Encoding.UTF8.GetString(_head.WrittenSpan), window.OffsetOfEnd(index));

            // Any four characters may be those of the value, so none are shown.
            var excerpt = new Excerpt(
                _first.Offset,
                last - _first.Offset,
                _first.Line,
                _first.Column,
                text,
                text.Length,
                last
            );
            foreach (var finding in _findings)
            {
                finding.Move(excerpt, part);
            }
        }

        Reset();
    }
}
