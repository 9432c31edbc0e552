namespace CPcode.Scanning;

/// <summary>
/// A hit that its rule has accepted, before it is merged with what the other readings say of the same text.
/// </summary>
/// <param name="Start">Its start in the first of its reading's sources.</param>
/// <param name="End">Its end there.</param>
/// <param name="Rule">The index of its rule.</param>
/// <param name="Confidence">Its confidence, unless it is set aside.</param>
/// <param name="Depth">The depth of its reading.</param>
internal readonly record struct Verdict(long Start, long End, int Rule, int Confidence, int Depth) : IPlaced
{
    /// <summary>Its end in its own reading.</summary>
    public long Resume { get; init; }

    /// <summary>Whether one of its rule's labels reached it.</summary>
    public bool IsLabeled { get; init; }

    /// <summary>Whether one of its rule's other labels names it.</summary>
    public bool IsSetAside { get; init; }

    /// <summary>Whether it comes from decoded text, in a place that decoding did not change.</summary>
    public bool IsRepeat { get; init; }

    /// <summary>For a hit that its column's heading sets aside, what is known of that column.</summary>
    public ColumnTally? Column { get; init; }

    /// <inheritdoc cref="CpFinding.Decoded"/>
    public string? Decoded { get; init; }

    /// <summary>The whole hit, for a rule that reads <c>global:MATCHES</c>.</summary>
    public CpString Hit { get; init; }

    /// <summary>For a hit of <c>DLP_FIELDS</c>, how its field is written.</summary>
    public Spelling? Spelling { get; init; }

    public bool IsWholeField { get; init; }

    /// <summary>Whether it is a further field of an indexed record, and so a finding but no further hit.</summary>
    public bool IsUncounted { get; init; }

    /// <inheritdoc cref="CpFinding.Document"/>
    public string? Document { get; init; }
}
