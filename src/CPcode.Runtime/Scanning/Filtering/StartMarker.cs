using System.Runtime.CompilerServices;
using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>
/// Turns the places of one landmark, in order, into the starts that its pattern's hits
/// could have. It reads each byte at most once.
/// </summary>
internal sealed class StartMarker(Landmark landmark, StartSet starts)
{
    private readonly int _cut = landmark.Cut;
    private readonly int _minLead = landmark.MinLead;
    private readonly int _maxLead = landmark.MaxLead;
    private readonly ulong[] _leadBytes =
    [
        landmark.LeadBytes.Bits0,
        landmark.LeadBytes.Bits1,
        landmark.LeadBytes.Bits2,
        landmark.LeadBytes.Bits3,
    ];

    // The latest cut, and the start of the longest lead that it can have.
    private int _lastCut;
    private int _leadStart;
    private long _pass;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Mark(ReadOnlySpan<byte> text, int position, in HitRange range, long pass)
    {
        if (pass != _pass)
        {
            (_pass, _lastCut, _leadStart) = (pass, -1, -1);
        }

        var cut = position + _cut;
        if (cut < range.From || cut > text.Length)
        {
            return;
        }

        var earliest = Math.Max(range.From, cut - Math.Min(_maxLead, range.MaxLength));
        var start = _minLead == _maxLead ? earliest : cut;
        var leadBytes = _leadBytes;
        var stop = Math.Max(earliest, _lastCut);
        while (start > stop && Contains(leadBytes, text[start - 1]))
        {
            start--;
        }

        _leadStart = start == _lastCut ? Math.Max(earliest, _leadStart) : start;
        var first = Math.Max(_leadStart, _lastCut - _minLead + 1);
        var last = Math.Min(cut - _minLead, range.To - 1);
        _lastCut = cut;
        if (first <= last)
        {
            starts.Add(first, last);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Contains(ulong[] set, byte value) => ((set[value >> 6] >> value) & 1) != 0;
}
