using System.Text;
using CPcode.Addresses;

namespace CPcode.CompilerServices;

public static partial class Builtins
{
    /// <summary><c>host(text)</c> and <c>host(bits)</c>.</summary>
    public static CpAddress? Host(CpValue source) =>
        source.AsInt() is { } bits
            ? new(AddressBits.Ipv4Host((uint)bits))
            : ParseAddress(source.AsString(), AddressKind.Ipv4Host);

    /// <summary><c>host(s, offset)</c>.</summary>
    public static CpAddress? Host(CpString? s, int? offset) => ReadAddress(s, offset, CpAddress.Ipv4Length);

    /// <summary><c>host6(text)</c>.</summary>
    public static CpAddress? Host6(CpString? text) => ParseAddress(text, AddressKind.Ipv6Host);

    /// <summary><c>host6(s, offset)</c>.</summary>
    public static CpAddress? Host6(CpString? s, int? offset) => ReadAddress(s, offset, CpAddress.Ipv6Length);

    /// <summary><c>ethmac(text)</c>.</summary>
    public static CpAddress? Ethmac(CpString? text) => ParseAddress(text, AddressKind.Ethmac);

    /// <summary><c>ethmac(s, offset)</c>.</summary>
    public static CpAddress? Ethmac(CpString? s, int? offset) => ReadAddress(s, offset, CpAddress.EthmacLength);

    /// <summary><c>net(text)</c>.</summary>
    public static CpAddress? Net(CpString? text) => ParseAddress(text, AddressKind.Ipv4Net);

    /// <summary><c>net(host, prefix)</c> and <c>net(host, mask)</c>.</summary>
    public static CpAddress? Net(CpAddress? host, CpValue mask)
    {
        if (host is not { Kind: CpKind.Ipv4Host })
        {
            return null;
        }

        if (mask.AsAddress() is { Kind: CpKind.Ipv4Host } maskAddress)
        {
            return new(AddressBits.Ipv4Net((uint)host.Bits.Low, (uint)maskAddress.Bits.Low));
        }

        return mask.AsInt() is >= 0 and <= 32 and int prefix ? host.ToNet(prefix) : null;
    }

    /// <summary><c>net6(text)</c>.</summary>
    public static CpAddress? Net6(CpString? text) => ParseAddress(text, AddressKind.Ipv6Net);

    /// <summary><c>net6(host, prefix)</c>.</summary>
    public static CpAddress? Net6(CpAddress? host, int? prefix) =>
        host is { Kind: CpKind.Ipv6Host } && prefix is >= 0 and <= 128 ? host.ToNet(prefix.Value) : null;

    private static CpAddress? ReadAddress(CpString? s, int? offset, int length) =>
        TryReadAt(s, offset, length, out var bytes) ? CpAddress.FromBytes(bytes) : null;

    private static CpAddress? ParseAddress(CpString? s, AddressKind kind) =>
        s is { Length: <= AddressText.MaxLength } text
        && AddressText.TryParse(Encoding.Latin1.GetString(text.Span), out var bits)
        && bits.Kind == kind
            ? new(bits)
            : null;
}
