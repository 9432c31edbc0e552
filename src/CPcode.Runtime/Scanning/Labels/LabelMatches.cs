namespace CPcode.Scanning;

/// <summary>The labels that a search has found. The list is used again for the next search.</summary>
internal sealed class LabelMatches
{
    private Match[] _matches = new Match[16];
    private int _count;

    /// <summary>By start, and then by length.</summary>
    public ReadOnlySpan<Match> All => _matches.AsSpan(0, _count);

    public void Add(Match match)
    {
        if (_count == _matches.Length)
        {
            Array.Resize(ref _matches, 2 * _count);
        }

        _matches[_count++] = match;
    }

    public void Clear() => _count = 0;

    /// <summary>A label in a text.</summary>
    /// <param name="Start">Its first byte.</param>
    /// <param name="End">Its end, with any plural or "number" that is written onto it.</param>
    /// <param name="Label">The label.</param>
    /// <param name="WordEnd">Its end without those.</param>
    internal readonly record struct Match(int Start, int End, Label Label, int WordEnd);
}
