namespace CPcode.Scanning;

internal enum EvidenceKind
{
    None,

    /// <summary>The word beside the hit names something else, but not surely enough to set it aside.</summary>
    Rival,

    /// <summary>One of the rule's other labels names the hit.</summary>
    Other,

    /// <summary>One of the rule's own labels is near the hit, or names a field that it is a piece of.</summary>
    Near,

    /// <summary>One of them stands right before the hit.</summary>
    Beside,

    /// <summary>One of them names the field whose value the hit is.</summary>
    Field,
}

/// <summary>What the text calls a hit.</summary>
/// <param name="Kind">What that means to the hit's rule.</param>
/// <param name="Text">The field's name or the nearest label, which is valid until the next hit.</param>
internal readonly record struct Evidence(EvidenceKind Kind, ReadOnlyMemory<byte> Text)
{
    public bool IsOwn => Kind >= EvidenceKind.Near;
}
