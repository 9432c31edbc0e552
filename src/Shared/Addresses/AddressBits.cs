namespace CPcode.Addresses;

/// <summary>
/// An address as a 128-bit number. Shorter addresses lie in the low bits of <see cref="Low"/>.
/// Only a net has a mask, and its host bits are clear.
/// </summary>
internal readonly record struct AddressBits(AddressKind Kind, ulong High, ulong Low, ulong MaskHigh, ulong MaskLow)
{
    /// <summary>The length of a net's prefix, or null where this is no net or its mask has holes.</summary>
    public int? PrefixLength =>
        Kind switch
        {
            AddressKind.Ipv4Net when MaskLow == Ipv4Mask(CountOnes(MaskLow)) => CountOnes(MaskLow),
            AddressKind.Ipv6Net => CountOnes(MaskHigh) + CountOnes(MaskLow),
            _ => null,
        };

    public static AddressBits Ethmac(ulong bits) => new(AddressKind.Ethmac, 0, bits, 0, 0);

    public static AddressBits Ipv4Host(uint bits) => new(AddressKind.Ipv4Host, 0, bits, 0, 0);

    public static AddressBits Ipv4Net(uint bits, uint mask) => new(AddressKind.Ipv4Net, 0, bits & mask, 0, mask);

    public static AddressBits Ipv6Host(ulong high, ulong low) => new(AddressKind.Ipv6Host, high, low, 0, 0);

    public static AddressBits Ipv6Net(ulong high, ulong low, int prefix)
    {
        var maskHigh = LeadingOnes(Math.Min(prefix, 64));
        var maskLow = LeadingOnes(Math.Max(prefix - 64, 0));
        return new(AddressKind.Ipv6Net, high & maskHigh, low & maskLow, maskHigh, maskLow);
    }

    public static uint Ipv4Mask(int prefix) => (uint)(LeadingOnes(prefix) >> 32);

    /// <summary>Whether this is a net, and <paramref name="host"/> a host of its family that lies in it.</summary>
    public bool Contains(AddressBits host) =>
        (Kind, host.Kind) is (AddressKind.Ipv4Net, AddressKind.Ipv4Host) or (AddressKind.Ipv6Net, AddressKind.Ipv6Host)
        && (host.High & MaskHigh) == High
        && (host.Low & MaskLow) == Low;

    private static ulong LeadingOnes(int count) => count == 0 ? 0 : ulong.MaxValue << (64 - count);

    private static int CountOnes(ulong bits)
    {
        var count = 0;
        for (; bits != 0; bits &= bits - 1)
        {
            count++;
        }

        return count;
    }
}
