namespace CPcode.Scanning;

/// <summary>The stage that finds the rules' own labels in a reading. Each byte is searched once.</summary>
internal sealed class LabelFinder(Reading reading, RuleSet rules)
{
    // Slices bound the list of matches.
    private const int Slice = 16 * 1024;

    private readonly LabelMatches _matches = new();
    private long _searched;

    public void Restart() => _searched = 0;

    /// <summary>Adds the labels that start before a position.</summary>
    public void Find(long limit)
    {
        var window = reading.Window;
        foreach (var stretch in reading.Searched.Overlapping(_searched, limit))
        {
            var to = (int)(Math.Min(limit, stretch.End) - window.Origin);
            for (var from = (int)(Math.Max(_searched, stretch.Start) - window.Origin); from < to; from += Slice)
            {
                _matches.Clear();
                rules.OwnLabels.Find(window.PaddedText, from, Math.Min(to, from + Slice), window.Length, _matches);
                foreach (var match in _matches.All)
                {
                    reading.Labels.Add(new(window.Origin + match.Start, window.Origin + match.End, match.Label));
                }
            }
        }

        _searched = Math.Max(_searched, limit);
    }
}
