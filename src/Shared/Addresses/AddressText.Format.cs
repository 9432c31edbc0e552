using System.Globalization;

namespace CPcode.Addresses;

internal static partial class AddressText
{
    public static string Format(AddressBits address) =>
        address.Kind switch
        {
            AddressKind.Ethmac => FormatOctets(address.Low, count: 6, ":", "x2"),
            AddressKind.Ipv4Host => FormatIpv4(address.Low),
            AddressKind.Ipv4Net when address.PrefixLength is not null => FormatIpv4(address.Low)
                + FormatPrefix(address),
            AddressKind.Ipv4Net => FormatIpv4(address.Low) + ":" + FormatIpv4(address.MaskLow),
            AddressKind.Ipv6Host => FormatIpv6(address),
            _ => FormatIpv6(address) + FormatPrefix(address),
        };

    private static string FormatIpv4(ulong bits) => FormatOctets(bits, count: 4, ".", "d");

    private static string FormatOctets(ulong bits, int count, string separator, string format)
    {
        var octets = new string[count];
        for (var i = count - 1; i >= 0; i--, bits >>= 8)
        {
            octets[i] = (bits & byte.MaxValue).ToString(format, CultureInfo.InvariantCulture);
        }

        return string.Join(separator, octets);
    }

    // RFC 5952 section 4: "::" replaces the first of the longest runs of two or more zero groups.
    private static string FormatIpv6(AddressBits address)
    {
        var groups = new string[Ipv6Groups];
        var run = 0;
        var longestRun = 0;
        var longestEnd = 0;
        for (var i = 0; i < Ipv6Groups; i++)
        {
            var half = i < 4 ? address.High : address.Low;
            var group = (half >> (48 - (16 * (i % 4)))) & ushort.MaxValue;
            groups[i] = group.ToString("x", CultureInfo.InvariantCulture);
            run = group == 0 ? run + 1 : 0;
            if (run > longestRun)
            {
                longestRun = run;
                longestEnd = i + 1;
            }
        }

        if (longestRun < 2)
        {
            return string.Join(":", groups);
        }

        var head = string.Join(":", groups, 0, longestEnd - longestRun);
        var tail = string.Join(":", groups, longestEnd, Ipv6Groups - longestEnd);
        return head + "::" + tail;
    }

    private static string FormatPrefix(AddressBits net) =>
        "/" + net.PrefixLength!.Value.ToString(CultureInfo.InvariantCulture);
}
