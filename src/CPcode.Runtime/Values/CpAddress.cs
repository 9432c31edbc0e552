using System.Buffers.Binary;
using System.Diagnostics.CodeAnalysis;
using System.Net;
using System.Net.NetworkInformation;
using CPcode.Addresses;

namespace CPcode;

/// <summary>
/// A CPcode <c>ethmac</c>, <c>ipv4host</c>, <c>ipv4net</c>, <c>ipv6host</c> or <c>ipv6net</c>. It never changes.
/// </summary>
public sealed class CpAddress : IEquatable<CpAddress>
{
    internal const int EthmacLength = 6;
    internal const int Ipv4Length = 4;
    internal const int Ipv6Length = 16;

    internal CpAddress(AddressBits bits) => Bits = bits;

    /// <summary>Which of the five address types this is.</summary>
    public CpKind Kind => CpKind.Ethmac + (int)Bits.Kind;

    internal AddressBits Bits { get; }

    /// <summary>Makes an ipv4host or an ipv6host. A scope ID is dropped.</summary>
    [return: NotNullIfNotNull(nameof(address))]
    public static implicit operator CpAddress?(IPAddress? address) =>
        address is null ? null : FromBytes(address.GetAddressBytes());

    /// <summary>Makes an ipv4net or an ipv6net.</summary>
    public static implicit operator CpAddress(IPNetwork network) =>
        FromBytes(network.BaseAddress.GetAddressBytes()).ToNet(network.PrefixLength);

    /// <summary>Makes an ethmac.</summary>
    /// <exception cref="ArgumentException">The address is not six bytes long.</exception>
    [return: NotNullIfNotNull(nameof(address))]
    public static explicit operator CpAddress?(PhysicalAddress? address) =>
        address?.GetAddressBytes() switch
        {
            null => null,
            { Length: EthmacLength } bytes => FromBytes(bytes),
            _ => throw new ArgumentException("An ethmac has six bytes.", nameof(address)),
        };

    /// <summary>Whether two addresses have the same type and value.</summary>
    public static bool operator ==(CpAddress? left, CpAddress? right) => Equals(left, right);

    /// <summary>Whether two addresses differ in type or value.</summary>
    public static bool operator !=(CpAddress? left, CpAddress? right) => !Equals(left, right);

    /// <summary>
    /// Reads an address as a script writes it, such as <c>10.0.0.0/8</c> or <c>00:60:08:31:14:b7</c>.
    /// </summary>
    /// <exception cref="FormatException">The text is not an address literal.</exception>
    /// <exception cref="ArgumentNullException"><paramref name="text"/> is null.</exception>
    public static CpAddress Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return TryParse(text, out var address)
            ? address
            : throw new FormatException($"'{text}' is not an ethmac, a host or a net.");
    }

    /// <summary>Reads an address as a script writes it, and tells whether the text was one.</summary>
    public static bool TryParse([NotNullWhen(true)] string? text, [NotNullWhen(true)] out CpAddress? address)
    {
        address = text is not null && AddressText.TryParse(text, out var bits) ? new(bits) : null;
        return address is not null;
    }

    /// <summary>The ipv4host or ipv6host, or null for any other type.</summary>
    public IPAddress? AsIPAddress() => Kind is CpKind.Ipv4Host or CpKind.Ipv6Host ? new(ToBytes()) : null;

    /// <summary>The ipv4net or ipv6net, or null for any other type and for a net whose mask has holes.</summary>
    public IPNetwork? AsIPNetwork() => Bits.PrefixLength is { } prefix ? new(new IPAddress(ToBytes()), prefix) : null;

    /// <summary>The ethmac, or null for any other type.</summary>
    public PhysicalAddress? AsPhysicalAddress() => Kind == CpKind.Ethmac ? new(ToBytes()) : null;

    /// <inheritdoc/>
    public bool Equals([NotNullWhen(true)] CpAddress? other) => other is not null && Bits == other.Bits;

    /// <inheritdoc/>
    public override bool Equals([NotNullWhen(true)] object? obj) => Equals(obj as CpAddress);

    /// <inheritdoc/>
    public override int GetHashCode() =>
        HashCode.Combine(
            Bits.Kind,
            SeededHash.Of((long)Bits.High),
            SeededHash.Of((long)Bits.Low),
            Bits.MaskHigh,
            Bits.MaskLow
        );

    /// <summary>The text form, which <see cref="Parse"/> reads back.</summary>
    public override string ToString() => AddressText.Format(Bits);

    /// <summary>Makes the ethmac or host that has this many bytes.</summary>
    internal static CpAddress FromBytes(ReadOnlySpan<byte> bytes) =>
        new(
            bytes.Length switch
            {
                Ipv4Length => AddressBits.Ipv4Host(BinaryPrimitives.ReadUInt32BigEndian(bytes)),
                EthmacLength => AddressBits.Ethmac(
                    ((ulong)BinaryPrimitives.ReadUInt16BigEndian(bytes) << 32)
                        | BinaryPrimitives.ReadUInt32BigEndian(bytes[2..])
                ),
                _ => AddressBits.Ipv6Host(
                    BinaryPrimitives.ReadUInt64BigEndian(bytes),
                    BinaryPrimitives.ReadUInt64BigEndian(bytes[8..])
                ),
            }
        );

    /// <summary>The bytes in network order, without a net's mask.</summary>
    internal byte[] ToBytes()
    {
        Span<byte> bytes = stackalloc byte[Ipv6Length];
        BinaryPrimitives.WriteUInt128BigEndian(bytes, new(Bits.High, Bits.Low));
        var length = Kind switch
        {
            CpKind.Ethmac => EthmacLength,
            CpKind.Ipv4Host or CpKind.Ipv4Net => Ipv4Length,
            _ => Ipv6Length,
        };
        return bytes[^length..].ToArray();
    }

    /// <summary>The net around this host.</summary>
    internal CpAddress ToNet(int prefix) =>
        new(
            Kind == CpKind.Ipv4Host
                ? AddressBits.Ipv4Net((uint)Bits.Low, AddressBits.Ipv4Mask(prefix))
                : AddressBits.Ipv6Net(Bits.High, Bits.Low, prefix)
        );

    /// <summary>Orders two addresses of one kind.</summary>
    internal int CompareTo(CpAddress other) =>
        (Bits.High, Bits.Low, Bits.MaskHigh, Bits.MaskLow).CompareTo(
            (other.Bits.High, other.Bits.Low, other.Bits.MaskHigh, other.Bits.MaskLow)
        );
}
