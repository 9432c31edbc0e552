using System.Buffers;

namespace CPcode.Scanning;

/// <summary>What all the readings of one session share.</summary>
internal sealed class ScanContext(RuleSet rules, RuleHost host)
{
    /// <summary>How many encodings may lie within each other.</summary>
    public const int DeepestNesting = 8;

    public RuleSet Rules => rules;

    public RuleHost Host => host;

    public ScanSizes Sizes { get; } = rules.Sizes;

    public NameReader Names { get; } = new(rules);

    public Screening Screening { get; } = new(rules);

    public ColumnTallies Columns { get; } = new();

    /// <summary>Holds the decoded value of the field that is being judged.</summary>
    public ArrayBufferWriter<byte> Scratch { get; } = new();

    public ArrayBufferWriter<byte> Spare { get; } = new();

    public LabeledHit Hit { get; } = new();

    public CpPart Part { get; set; } = CpPart.UnnamedBytes;

    public long PartIndex { get; set; }

    /// <summary>Whether the part's owner can still read the files that are found in it.</summary>
    public bool IsPartCurrent { get; set; }

    public void AddProblem(Problem problem) => host.Problems.Add(problem, Part.Name);

    /// <summary>Reports the findings that have waited for a column, or sets them aside.</summary>
    public void Settle(ColumnTally column)
    {
        var runner = host.Runners[column.Rule];
        foreach (var (finding, hit) in column.Waiting)
        {
            if (!column.IsProven)
            {
                host.NoteSetAside(runner);
                (finding.Confidence, finding.IsSetAside) = (RuleSet.SetAsideConfidence, true);
            }

            if ((column.IsProven || rules.ReportsSetAside) && runner.CountHit())
            {
                runner.AddFinding(finding, hit);
            }
        }

        column.Waiting.Clear();
    }

    /// <summary>Whether text may be decoded to a depth. If not, the result is incomplete.</summary>
    public bool AllowsDepth(int depth)
    {
        if (depth > DeepestNesting)
        {
            AddProblem(
                Problem.OfLimit(
                    $"The text has more than {DeepestNesting} encodings within each other, and the deeper ones were not read."
                )
            );
        }

        return depth <= DeepestNesting;
    }

    /// <summary>Where the bytes of a file in base64 go.</summary>
    /// <param name="isRequired">Whether the result is incomplete if nothing takes them.</param>
    public Stream? OpenEncodedFile(bool isRequired)
    {
        if (IsPartCurrent && Part.OpenEncodedFile?.Invoke() is { } stream)
        {
            return stream;
        }

        if (isRequired)
        {
            AddProblem("The text holds a file, a picture or packed data in base64 or hexadecimal, which was not read.");
        }

        return null;
    }
}
