namespace CPcode.Scanning;

/// <summary>
/// The widest instructions that a <see cref="BucketGroup"/> may use. It takes
/// narrower ones where the processor lacks them.
/// </summary>
internal enum VectorWidth
{
    None,
    Bits128,
    Bits256,
    Bits512,
}
