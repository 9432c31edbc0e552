namespace CPcode.Files;

/// <summary>
/// Something that a context has open. It holds nothing of the operating system's, so it needs no disposal.
/// </summary>
internal abstract class Handle : CpTag
{
    /// <summary>The table that has it open, or null.</summary>
    public HandleTable? Owner { get; set; }

    /// <summary>A handle for another context, which scripts cannot tell from this one.</summary>
    public Handle Duplicate() => (Handle)MemberwiseClone();
}
