namespace CPcode.Content.Isolation;

/// <summary>One file for a worker to parse.</summary>
/// <param name="Format">Its format.</param>
/// <param name="Spot">Where it lies.</param>
/// <param name="Length">Its length, or -1 if it can only be read from start to end.</param>
/// <param name="OuterSize">The size of the outermost file, to which all expansion is compared.</param>
/// <param name="Options">The limits.</param>
internal sealed record Job(Format Format, Spot Spot, long Length, long OuterSize, CpContentOptions Options)
{
    public static Job Read(BinaryReader wire, Action<string> onSkipped) =>
        new(
            FormatTable.Named(wire.ReadString()),
            wire.ReadSpot(),
            wire.ReadInt64(),
            wire.ReadInt64(),
            wire.ReadOptions(onSkipped)
        );

    public void Write(BinaryWriter wire)
    {
        wire.Write(Format.Name);
        wire.WriteSpot(Spot);
        wire.Write(Length);
        wire.Write(OuterSize);
        wire.WriteOptions(Options);
    }
}
