namespace CPcode.Scanning;

/// <summary>The rules whose labels could reach a hit in the text at hand. The labeled patterns of all others need not be tried.</summary>
internal sealed class ActiveRules(RuleSet rules)
{
    private const int Slice = 4096;

    private readonly LabelIndex? _labels = rules.ActivatingLabels;
    private readonly LabelMatches _matches = new();
    private readonly NameList _decoded = new();
    private readonly int[] _rules = new int[rules.All.Length];
    private readonly bool[] _isActive = new bool[rules.All.Length];
    private readonly bool[] _isKept = new bool[rules.All.Length];

    // For each rule, the last review in which one of its labels was seen.
    private readonly long[] _reviews = new long[rules.All.Length];
    private long _review;

    /// <summary>It only grows until the rules expire, so it also tells whether they have changed.</summary>
    public int Count { get; private set; }

    public ReadOnlySpan<int> Rules => _rules.AsSpan(0, Count);

    /// <summary>How much text has been searched for labels since the review began.</summary>
    public long ReviewedBytes { get; private set; }

    /// <summary>Starts to note whose labels are reported from now on.</summary>
    public void BeginReview() => (_review, ReviewedBytes) = (_review + 1, 0);

    public bool WasReported(int rule) => _reviews[rule] == _review || _isKept[rule];

    public void Restart()
    {
        foreach (var rule in Rules)
        {
            (_isActive[rule], _isKept[rule]) = (false, false);
        }

        Count = 0;
    }

    /// <summary>Forgets the rules that are not kept.</summary>
    public void Expire()
    {
        var before = Rules;
        Count = 0;
        foreach (var rule in before)
        {
            _isActive[rule] = false;
            if (_isKept[rule])
            {
                Add(rule);
            }
        }
    }

    public void Add(int rule)
    {
        if (!_isActive[rule] && rules.All[rule].Definition.LabeledPatterns.Count > 0)
        {
            _isActive[rule] = true;
            _rules[Count++] = rule;
        }
    }

    public void AddOwnersOf(Label label, bool keeps = false)
    {
        foreach (var rule in label.Owners)
        {
            Add(rule);
            _isKept[rule] |= keeps;
            _reviews[rule] = _review;
        }
    }

    public void AddLabelsIn(ReadOnlySpan<byte> text) => Search(text, keeps: false);

    public void AddLabelsIn(NameList names)
    {
        if (names.Count == 0)
        {
            return;
        }

        AddLabelsIn(names.Text);
        var hasEscapes = Escapes.Find(names.Text, 0, names.Text.Length).Escape.Exists;
        for (var index = 0; hasEscapes && index < names.Count; index++)
        {
            _decoded.Clear();
            _decoded.AddDecoded(names[index]);
            AddLabelsIn(_decoded[0]);
        }
    }

    /// <summary>Activates all rules for the rest of the part.</summary>
    public void KeepAll()
    {
        for (var rule = 0; rule < _rules.Length; rule++)
        {
            Add(rule);
            _isKept[rule] = _isActive[rule];
        }
    }

    /// <summary>Activates rules for the rest of the part.</summary>
    public void KeepLabelsIn(ReadOnlySpan<byte> text) => Search(text, keeps: true);

    private void Search(ReadOnlySpan<byte> text, bool keeps)
    {
        ReviewedBytes += text.Length;

        // Slices bound the list of matches.
        for (var from = 0; _labels is not null && from < text.Length; from += Slice)
        {
            _matches.Clear();
            _labels.Find(text, from, Math.Min(text.Length, from + Slice + LabelIndex.LongestLabel), _matches);
            foreach (var match in _matches.All)
            {
                AddOwnersOf(match.Label, keeps);
            }
        }
    }
}
