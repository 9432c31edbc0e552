namespace CPcode.Patterns;

/// <summary>
/// Groups the bytes that an automaton cannot tell apart, so that its table needs a column only for each group.
/// </summary>
internal sealed class ByteClasses
{
    /// <summary>Makes the fewest classes of which each lies wholly inside or outside each of the sets.</summary>
    public ByteClasses(IEnumerable<ByteSet> sets)
    {
        List<ByteSet> classes = [ByteSet.All];
        foreach (ByteSet set in sets)
        {
            for (int i = classes.Count - 1; i >= 0; i--)
            {
                ByteSet inside = classes[i] & set;
                if (inside != default && inside != classes[i])
                {
                    classes[i] &= ~set;
                    classes.Add(inside);
                }
            }
        }

        Samples = new byte[classes.Count];
        for (int i = 0; i < classes.Count; i++)
        {
            foreach (byte member in classes[i].ToArray())
            {
                OfByte[member] = (byte)i;
                Samples[i] = member;
            }
        }
    }

    public int Count => Samples.Length;

    /// <summary>The class of each of the 256 bytes.</summary>
    public byte[] OfByte { get; } = new byte[256];

    /// <summary>One byte of each class.</summary>
    public byte[] Samples { get; }
}
