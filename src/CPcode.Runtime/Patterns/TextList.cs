namespace CPcode.Patterns;

/// <summary>Many texts in one buffer, with one separator byte after each but the last.</summary>
/// <param name="bytes">The joined texts.</param>
/// <param name="starts">Where each text starts, and last where one more would.</param>
internal sealed class TextList(byte[] bytes, int[] starts)
{
    public byte[] Bytes { get; } = bytes;

    public int[] Starts { get; } = starts;

    public int Count => Starts.Length - 1;

    public ReadOnlySpan<byte> this[int index] => Bytes.AsSpan(Starts[index], LengthOf(index));

    public int LengthOf(int index) => Starts[index + 1] - Starts[index] - 1;
}
