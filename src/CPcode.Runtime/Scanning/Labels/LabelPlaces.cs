namespace CPcode.Scanning;

/// <summary>Where one reading's window has the labels that labeled patterns wait for. Each byte is searched once.</summary>
internal sealed class LabelPlaces(TextWindow window, ScanContext context)
{
    /// <summary>Stands for a label that has not come yet.</summary>
    public const long None = long.MaxValue;

    private readonly LabelMatches _matches = new();
    private readonly List<Place> _places = [];
    private long _searched;

    public void Restart()
    {
        _places.Clear();
        _searched = 0;
    }

    /// <summary>Searches the text that has come since the last call, and activates the rules whose labels it has.</summary>
    public void Update()
    {
        if (context.Rules.ActivatingLabels is not { } labels || _searched == window.End)
        {
            return;
        }

        // The last search may have ended within a label.
        var from = Math.Max(window.Origin, _searched - LabelIndex.LongestLabel);
        var kept = IndexOfFirstFrom(from);
        _places.RemoveRange(kept, _places.Count - kept);
        _matches.Clear();
        labels.Find(window.PaddedText, (int)(from - window.Origin), window.Length, _matches);
        foreach (var match in _matches.All)
        {
            _places.Add(new(window.Origin + match.Start, match.Label));
            context.Active.AddOwnersOf(match.Label);
        }

        _searched = window.End;
    }

    public void ForgetDiscarded() => _places.RemoveRange(0, IndexOfFirstFrom(window.Origin));

    /// <summary>Activates the rules of all the window's labels again.</summary>
    public void Recall()
    {
        foreach (var place in _places)
        {
            context.Active.AddOwnersOf(place.Label);
        }

        Update();
    }

    /// <summary>The position of a rule's first label from a position on, or <see cref="None"/>.</summary>
    public long FirstOf(int rule, long from, long limit = None)
    {
        for (var index = IndexOfFirstFrom(from); index < _places.Count && _places[index].Position < limit; index++)
        {
            if (_places[index].Label.RoleFor(rule) == Role.Own)
            {
                return _places[index].Position;
            }
        }

        return None;
    }

    private int IndexOfFirstFrom(long position)
    {
        var (low, high) = (0, _places.Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (_places[middle].Position < position)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    private readonly record struct Place(long Position, Label Label);
}
