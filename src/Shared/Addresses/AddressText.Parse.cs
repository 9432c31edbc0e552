namespace CPcode.Addresses;

/// <summary>
/// Address literals and text forms. The compiler and the runtime share them, so that they cannot disagree.
/// </summary>
internal static partial class AddressText
{
    /// <summary>The length of the longest literal: an ipv6net with a dotted tail.</summary>
    public const int MaxLength = 49;

    private const int Ipv6Groups = 8;

    public static bool TryParse(string text, out AddressBits address)
    {
        var parsed = text.Length > MaxLength ? null : Parse(text);
        address = parsed.GetValueOrDefault();
        return parsed.HasValue;
    }

    private static AddressBits? Parse(string text)
    {
        var slash = text.IndexOf('/');
        if (slash >= 0)
        {
            return ParseNumber(text.Substring(slash + 1), radix: 10, maxDigits: 3) is { } prefix
                ? ParsePrefixedNet(text.Substring(0, slash), prefix)
                : null;
        }

        var parts = text.Split(':');
        return parts.Length switch
        {
            1 => ParseIpv4(text) is { } host ? AddressBits.Ipv4Host(host) : null,
            2 => ParseIpv4(parts[0]) is { } host && ParseIpv4(parts[1]) is { } mask
                ? AddressBits.Ipv4Net(host, mask)
                : null,
            _ => ParseEthmac(parts) ?? ParseIpv6(text),
        };
    }

    private static AddressBits? ParsePrefixedNet(string host, int prefix)
    {
        if (ParseIpv4(host) is { } ipv4)
        {
            return prefix <= 32 ? AddressBits.Ipv4Net(ipv4, AddressBits.Ipv4Mask(prefix)) : null;
        }

        return prefix <= 128 && ParseIpv6(host) is { } ipv6 ? AddressBits.Ipv6Net(ipv6.High, ipv6.Low, prefix) : null;
    }

    private static AddressBits? ParseEthmac(string[] pairs)
    {
        ulong bits = 0;
        foreach (var pair in pairs)
        {
            if (pair.Length != 2 || ParseNumber(pair, radix: 16, maxDigits: 2) is not { } octet)
            {
                return null;
            }

            bits = (bits << 8) | (uint)octet;
        }

        return pairs.Length == 6 ? AddressBits.Ethmac(bits) : null;
    }

    private static uint? ParseIpv4(string text)
    {
        var octets = text.Split('.');
        uint bits = 0;
        foreach (var digits in octets)
        {
            if (ParseNumber(digits, radix: 10, maxDigits: 3) is not { } octet || octet > byte.MaxValue)
            {
                return null;
            }

            bits = (bits << 8) | (uint)octet;
        }

        return octets.Length == 4 ? bits : null;
    }

    private static AddressBits? ParseIpv6(string text)
    {
        var gap = text.IndexOf("::", StringComparison.Ordinal);
        var groups = gap < 0 ? [] : ParseGroups(text.Substring(0, gap), endsAddress: false);
        var tail = ParseGroups(gap < 0 ? text : text.Substring(gap + 2), endsAddress: true);
        if (groups is null || tail is null)
        {
            return null;
        }

        var omitted = Ipv6Groups - groups.Count - tail.Count;
        var fits = gap < 0 ? omitted == 0 : omitted > 0;
        if (!fits)
        {
            return null;
        }

        groups.AddRange(new uint[omitted]);
        groups.AddRange(tail);
        return AddressBits.Ipv6Host(Join(0), Join(4));

        ulong Join(int first) =>
            ((ulong)groups[first] << 48)
            | ((ulong)groups[first + 1] << 32)
            | (groups[first + 2] << 16)
            | groups[first + 3];
    }

    private static List<uint>? ParseGroups(string text, bool endsAddress)
    {
        var groups = new List<uint>(Ipv6Groups);
        var parts = text.Length == 0 ? [] : text.Split(':');
        for (var i = 0; i < parts.Length; i++)
        {
            if (ParseNumber(parts[i], radix: 16, maxDigits: 4) is { } group)
            {
                groups.Add((uint)group);
            }
            else if (endsAddress && i == parts.Length - 1 && ParseIpv4(parts[i]) is { } dotted)
            {
                groups.Add(dotted >> 16);
                groups.Add(dotted & ushort.MaxValue);
            }
            else
            {
                return null;
            }
        }

        return groups;
    }

    private static int? ParseNumber(string digits, int radix, int maxDigits)
    {
        if (digits.Length == 0 || digits.Length > maxDigits)
        {
            return null;
        }

        var number = 0;
        foreach (var character in digits)
        {
            var digit = character switch
            {
                >= '0' and <= '9' => character - '0',
                >= 'a' and <= 'f' => character - 'a' + 10,
                >= 'A' and <= 'F' => character - 'A' + 10,
                _ => radix,
            };
            if (digit >= radix)
            {
                return null;
            }

            number = (number * radix) + digit;
        }

        return number;
    }
}
