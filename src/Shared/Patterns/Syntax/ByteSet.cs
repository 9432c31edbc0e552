namespace CPcode.Patterns;

/// <summary>An immutable set of byte values, as 256 bits.</summary>
internal readonly record struct ByteSet(ulong Bits0, ulong Bits1, ulong Bits2, ulong Bits3)
{
    public static ByteSet All => ~default(ByteSet);

    public static ByteSet Of(int value)
    {
        ulong bit = 1UL << (value & 63);
        return (value >> 6) switch
        {
            0 => new(bit, 0, 0, 0),
            1 => new(0, bit, 0, 0),
            2 => new(0, 0, bit, 0),
            _ => new(0, 0, 0, bit),
        };
    }

    public static ByteSet Range(int first, int last)
    {
        ByteSet set = default;
        for (int value = first; value <= last; value++)
        {
            set |= Of(value);
        }

        return set;
    }

    public static ByteSet operator |(ByteSet a, ByteSet b) =>
        new(a.Bits0 | b.Bits0, a.Bits1 | b.Bits1, a.Bits2 | b.Bits2, a.Bits3 | b.Bits3);

    public static ByteSet operator &(ByteSet a, ByteSet b) =>
        new(a.Bits0 & b.Bits0, a.Bits1 & b.Bits1, a.Bits2 & b.Bits2, a.Bits3 & b.Bits3);

    public static ByteSet operator ~(ByteSet set) => new(~set.Bits0, ~set.Bits1, ~set.Bits2, ~set.Bits3);

    public bool Contains(int value)
    {
        ulong ascii = value < 64 ? Bits0 : Bits1;
        ulong beyond = value < 192 ? Bits2 : Bits3;
        ulong bits = value < 128 ? ascii : beyond;
        return ((bits >> (value & 63)) & 1) != 0;
    }

    /// <summary>This set with each ASCII letter in both cases.</summary>
    public ByteSet IgnoringCase()
    {
        // All letters lie in the second word, each lower-case one 32 bits above its capital.
        const ulong Capitals = 0x07FFFFFE;
        ulong letters = (Bits1 | (Bits1 >> 32)) & Capitals;
        return this with { Bits1 = Bits1 | letters | (letters << 32) };
    }

    /// <summary>The members, in ascending order.</summary>
    public byte[] ToArray()
    {
        var members = new List<byte>();
        for (int value = 0; value <= byte.MaxValue; value++)
        {
            if (Contains(value))
            {
                members.Add((byte)value);
            }
        }

        return [.. members];
    }
}
