namespace CPcode.Patterns;

/// <summary>
/// Uses a <see cref="Prefilter"/> during one search, and rests it over stretches
/// of text where it skips too little to pay.
/// </summary>
internal struct Skipper(Prefilter? prefilter)
{
    // All in bytes that the automaton could read in the same time.
    private const int CostOfSkip = 6;
    private const int FullCredit = 256;
    private const int RestLength = 1024;

    private int _credit = FullCredit;
    private int _restsUntil = prefilter is null ? int.MaxValue : 0;

    public readonly bool IsActiveAt(int position) => position >= _restsUntil;

    public readonly int EndOfRest(int textLength) => Math.Min(_restsUntil, textLength);

    /// <summary>
    /// Moves to the next position at which a match might start. Only for a position where this is active.
    /// </summary>
    public bool TrySkip(ReadOnlySpan<byte> text, ref int position, Budget? budget)
    {
        int start = position;
        bool isFound = TrySkip(text, ref position);
        budget?.Skim((isFound ? position : text.Length) - start);
        return isFound;
    }

    private bool TrySkip(ReadOnlySpan<byte> text, ref int position)
    {
        for (int from = position; ; from = position + 1)
        {
            int skipped = prefilter!.IndexOfCandidate(text[from..]);
            if (skipped < 0)
            {
                return false;
            }

            position = from + skipped;
            _credit += Math.Min(skipped - CostOfSkip, FullCredit - _credit);
            if (_credit < 0)
            {
                _credit = FullCredit;
                _restsUntil = position + Math.Min(RestLength, text.Length - position);
                return true;
            }

            if (prefilter.Confirms(text[position..]))
            {
                return true;
            }
        }
    }
}
