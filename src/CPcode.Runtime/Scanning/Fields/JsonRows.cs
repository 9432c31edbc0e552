namespace CPcode.Scanning;

/// <summary>The headings of a table that JSON holds as arrays: its first row, or an array under a key such as <c>columns</c>.</summary>
internal sealed class JsonRows
{
    private NameList _headings = new();
    private NameList _candidate = new();
    private int _candidateDepth;
    private bool _isCandidateNamed;

    // The depth of the container that the headings hold for, and whether they had a key.
    private int _ownerDepth;
    private bool _areNamed;

    public ReadOnlySpan<byte> HeadingOf(int column) => column < _headings.Count ? _headings[column] : [];

    public void Clear()
    {
        _headings.Clear();
        (_candidateDepth, _ownerDepth, _areNamed) = (0, 0, false);
    }

    public void OpenArray(int depth, ReadOnlySpan<byte> key, bool isFirstRow)
    {
        _isCandidateNamed = Vocabulary.HeadingKeys.Has(key);
        _candidateDepth = _isCandidateNamed || (isFirstRow && !_areNamed) ? depth : 0;
        _candidate.Clear();
    }

    public void AddString(int depth, ReadOnlySpan<byte> text)
    {
        if (depth != _candidateDepth)
        {
            return;
        }

        var canBeHeading = _candidate.Count < Headings.MostColumns && Rows.NumbersIn(text) != Numbers.Long;
        _candidateDepth = canBeHeading ? depth : 0;
        _candidate.Add(text);
    }

    public void Close(int depth, int items)
    {
        if (depth == _candidateDepth && items == _candidate.Count)
        {
            (_headings, _candidate) = (_candidate, _headings);
            (_ownerDepth, _areNamed) = (depth - 1, _isCandidateNamed);
        }
        else if (depth == _ownerDepth)
        {
            Clear();
        }

        _candidateDepth = 0;
    }

    public void ReportHeld(ActiveRules active)
    {
        active.AddLabelsIn(_headings);
        if (_candidateDepth > 0)
        {
            active.AddLabelsIn(_candidate);
        }
    }
}
