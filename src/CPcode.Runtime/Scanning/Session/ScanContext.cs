namespace CPcode.Scanning;

/// <summary>What all the readings of one session share.</summary>
internal sealed class ScanContext(RuleSet rules, RuleHost host)
{
    /// <summary>How many encodings may lie within each other.</summary>
    public const int DeepestNesting = 8;

    public RuleSet Rules => rules;

    public RuleHost Host => host;

    public ScanSizes Sizes { get; } = rules.Sizes;

    public ActiveRules Active { get; } = new(rules);

    public LabeledHit Hit { get; } = new();

    /// <summary>The run that a nested reading's findings belong to.</summary>
    public EncodedRun Run { get; set; } = null!;

    public CpPart Part { get; set; } = CpPart.UnnamedBytes;

    public long PartIndex { get; set; }

    /// <summary>Whether the part's owner can still read the files that are found in it.</summary>
    public bool IsPartCurrent { get; set; }

    public void AddProblem(string reason) => host.Problems.Add(reason, Part.Name);

    /// <summary>Whether text may be decoded to a depth. If not, the result is incomplete.</summary>
    public bool AllowsDepth(int depth)
    {
        if (depth > DeepestNesting)
        {
            AddProblem(
                $"The text has more than {DeepestNesting} encodings within each other, and the deeper ones were not read."
            );
        }

        return depth <= DeepestNesting;
    }

    /// <summary>Where the bytes of a file in base64 go. Without a taker, the result is incomplete.</summary>
    public Stream? OpenEncodedFile()
    {
        if (IsPartCurrent && Part.OpenEncodedFile?.Invoke() is { } stream)
        {
            return stream;
        }

        AddProblem("The text holds an archive or a document in base64, which was not read.");
        return null;
    }
}
