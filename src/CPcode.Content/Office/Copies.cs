using System.Buffers;

namespace CPcode.Content.Office;

/// <summary>
/// Holds back the parts that mostly repeat others, so that a value is found once, at its original.
/// A value whose original is gone, as in a stale pivot cache, is still read.
/// </summary>
internal sealed class Copies
{
    private const int LongestLabel = 24;
    private static readonly SearchValues<char> MarksOfValues = SearchValues.Create("0123456789@");

    private readonly List<PlacedText> _held = [];
    private readonly HashSet<string> _unseen = [];

    public bool IsWaiting => _unseen.Count > 0;

    public void Hold(IEnumerable<PlacedText> texts)
    {
        var unseen = _unseen.GetAlternateLookup<ReadOnlySpan<char>>();
        foreach (var text in texts)
        {
            _held.Add(text);
            foreach (var range in text.Text.AsSpan().SplitAny('\t', '\n'))
            {
                if (text.Text.AsSpan(range).Trim() is { IsEmpty: false } value)
                {
                    unseen.Add(value);
                }
            }
        }
    }

    public PlacedText CrossOff(PlacedText original)
    {
        CrossOff(original.Text);
        return original;
    }

    public void CrossOff(ReadOnlySpan<char> original)
    {
        var unseen = _unseen.GetAlternateLookup<ReadOnlySpan<char>>();
        foreach (var range in original.SplitAny('\t', '\n'))
        {
            unseen.Remove(original[range].Trim());
        }
    }

    /// <summary>
    /// The held texts that have something new. Values seen before are blanked, and labels stay to serve as keywords.
    /// </summary>
    public IEnumerable<PlacedText> Remaining()
    {
        foreach (var held in _held)
        {
            if (BlankSeenValues(held.Text) is { } text)
            {
                yield return held with
                {
                    Text = text,
                };
            }
        }
    }

    private string? BlankSeenValues(string text)
    {
        var unseen = _unseen.GetAlternateLookup<ReadOnlySpan<char>>();
        var (blanked, hasNews) = (text.ToCharArray(), false);
        foreach (var range in text.AsSpan().SplitAny('\t', '\n'))
        {
            var value = text.AsSpan(range).Trim();
            if (unseen.Remove(value))
            {
                hasNews = true;
            }
            else if (value.Length > LongestLabel || value.ContainsAny(MarksOfValues))
            {
                blanked.AsSpan(range).Fill(' ');
            }
        }

        return hasNews ? new(blanked) : null;
    }
}
