namespace CPcode.CompilerServices;

public static partial class Builtins
{
    private static readonly byte[] TypeBits =
    [
        .. Enumerable.Range(0, 256).Select(code => (byte)ByteClass.TypeBit((byte)code)),
    ];

    /// <summary><c>strtype(s)</c>.</summary>
    public static int? Strtype(CpString? s)
    {
        if (s is not { } text)
        {
            return null;
        }

        if (!RunningCall.TryPass(text.Length))
        {
            return 0;
        }

        var bits = 0;
        foreach (var value in text.Span)
        {
            bits |= TypeBits[value];
        }

        return bits;
    }

    /// <summary><c>entropy(s)</c>.</summary>
    public static int? Entropy(CpString? s)
    {
        if (s is not { } text)
        {
            return null;
        }

        if (!RunningCall.TryPass(text.Length))
        {
            return 0;
        }

        Span<int> counts = stackalloc int[256];
        foreach (var value in text.Span)
        {
            counts[value]++;
        }

        var bits = 0.0;
        foreach (var count in counts)
        {
            if (count > 0)
            {
                var share = (double)count / text.Length;
                bits -= share * Math.Log2(share);
            }
        }

        return (int)Math.Round(bits * 100, MidpointRounding.AwayFromZero);
    }
}
