namespace CPcode.Scanning;

/// <summary>Finds the fields that a hit lies in. Structure is only followed as far as a hit or the window's sliding needs it.</summary>
internal sealed class FieldFinder
{
    /// <summary>How far a tracker may look from its position.</summary>
    public const int Reach = 4096;

    private readonly TableTracker _tables;
    private readonly MarkupTracker _markup;
    private readonly IFieldTracker[] _nested;
    private readonly IFieldTracker[] _trackers;
    private bool _hasMoved;

    public FieldFinder(RuleSet rules)
    {
        (_tables, _markup) = (new(rules), new(rules));
        var (json, indents) = (new JsonTracker(), new IndentTracker());
        _nested = [json, _markup, indents];
        _trackers = [new SqlTracker(), json, _markup, _tables, indents];
        Array.ForEach(_trackers, tracker => tracker.Restart());
    }

    /// <summary>The start of the row or tag that is under way, whose words are not yet known as names.</summary>
    public long UnreadFrom => Math.Min(_tables.UnreadFrom, _markup.UnreadFrom);

    public void Restart(bool keepsHeadings)
    {
        if (!_hasMoved)
        {
            return;
        }

        _hasMoved = keepsHeadings;
        foreach (var tracker in _trackers)
        {
            if (keepsHeadings && tracker == _tables)
            {
                _tables.RestartRows();
            }
            else
            {
                tracker.Restart();
            }
        }
    }

    public void Advance(TextWindow window, int to)
    {
        _hasMoved = true;
        foreach (var tracker in _trackers)
        {
            tracker.Advance(window.Text, window.Origin, to);
        }
    }

    public void Describe(TextWindow window, int start, int end, FieldList fields)
    {
        Advance(window, start);
        var asksParents = Keys.Describe(window.Text, start, end, fields);
        foreach (var tracker in _trackers)
        {
            if (asksParents || Array.IndexOf(_nested, tracker) < 0)
            {
                tracker.Describe(window.Text, window.Origin, start, end, fields);
            }
        }
    }

    public void ReportHeld(ActiveRules active)
    {
        foreach (var tracker in _trackers)
        {
            tracker.ReportHeld(active);
        }
    }
}
