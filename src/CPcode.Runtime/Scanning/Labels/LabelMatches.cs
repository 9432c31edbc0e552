namespace CPcode.Scanning;

/// <summary>The labels that a search has found. The list is used again for the next search.</summary>
internal sealed class LabelMatches
{
    private Match[] _matches = new Match[16];
    private int _count;

    /// <summary>By start, and then by length.</summary>
    public ReadOnlySpan<Match> All => _matches.AsSpan(0, _count);

    public void Add(int start, int end, Label label)
    {
        if (_count == _matches.Length)
        {
            Array.Resize(ref _matches, 2 * _count);
        }

        _matches[_count++] = new(start, end, label);
    }

    public void Clear() => _count = 0;

    /// <summary>A label in a text, with any plural or "number" that is written onto it.</summary>
    internal readonly record struct Match(int Start, int End, Label Label);
}
