using System.Net;
using System.Net.NetworkInformation;
using CsCheck;

namespace CPcode.Runtime.Tests.Values;

public class CpAddressTests
{
    private static readonly Gen<IPAddress> Addresses = Gen.OneOf(
            Gen.Byte.Array[4],
            Gen.OneOf<byte>(0, 0, 0, 0, 1, 0xfe).Array[16]
        )
        .Select(bytes => new IPAddress(bytes));

    [Fact]
    public void Hosts_read_and_print_as_IPAddress_does() =>
        Addresses.ForAll(
            expected =>
            {
                var actual = CpAddress.Parse(expected.ToString());

                Assert.Equal((CpAddress)expected, actual);
                Assert.Equal(
                    (expected, null, null),
                    (actual.AsIPAddress(), actual.AsIPNetwork(), actual.AsPhysicalAddress())
                );
                Assert.Equal(expected, IPAddress.Parse(actual.ToString()));

                // IPAddress gives some IPv6 addresses a dotted tail, which the language never does.
                Assert.True(
                    actual.ToString() == expected.ToString()
                        || (actual.Kind == CpKind.Ipv6Host && expected.ToString().Contains('.'))
                );
            },
            cases: 3000
        );

    [Fact]
    public void Nets_contain_what_IPNetwork_does() =>
        Gen.Select(Addresses, Gen.Int[0, 128], Addresses)
            .ForAll(
                sample =>
                {
                    var (address, prefix, other) = sample;
                    var network = new IPNetwork(address, prefix % ((address.GetAddressBytes().Length * 8) + 1));
                    var net = CpAddress.Parse($"{address}/{network.PrefixLength}");

                    Assert.Equal((CpAddress)network, net);
                    Assert.Equal(
                        (null, network, null),
                        (net.AsIPAddress(), net.AsIPNetwork(), net.AsPhysicalAddress())
                    );
                    Assert.Equal(net, CpAddress.Parse(net.ToString()));
                    Assert.Equal(
                        address.AddressFamily == other.AddressFamily && network.Contains(other),
                        net.Bits.Contains(((CpAddress)other).Bits)
                    );
                },
                cases: 3000
            );

    [Theory]
    [InlineData("00:00:5E:00:53:Af", CpKind.Ethmac, "00:00:5e:00:53:af")]
    [InlineData("10.1.1.1:255.0.0.0", CpKind.Ipv4Net, "10.0.0.0/8")]
    [InlineData("10.20.30.40:255.0.255.0", CpKind.Ipv4Net, "10.0.30.0:255.0.255.0")]
    [InlineData("::ffff:192.0.2.1", CpKind.Ipv6Host, "::ffff:c000:201")]
    [InlineData("1:2:3:4:5:6:7::", CpKind.Ipv6Host, "1:2:3:4:5:6:7:0")]
    [InlineData(
        "ffff:ffff:ffff:ffff:ffff:ffff:255.255.255.255/128",
        CpKind.Ipv6Net,
        "ffff:ffff:ffff:ffff:ffff:ffff:ffff:ffff/128"
    )]
    public void A_literal_has_one_text_form(string literal, CpKind kind, string text)
    {
        var address = CpAddress.Parse(literal);

        Assert.Equal((kind, text), (address.Kind, address.ToString()));
    }

    [Theory]
    [InlineData("")]
    [InlineData("192.0.2")]
    [InlineData("192.0.2.256")]
    [InlineData(" 192.0.2.1")]
    [InlineData("192.0.2.0/33")]
    [InlineData("192.0.2.0/")]
    [InlineData("0:60:8:31:14:b7")]
    [InlineData("1::2::3")]
    [InlineData(":::")]
    [InlineData("1:2:3:4:5:6:7:8::")]
    [InlineData("1.2.3.4::")]
    [InlineData("12345::")]
    [InlineData("fe80::1%1")]
    [InlineData("::/129")]
    public void Other_text_is_no_address(string text) => Assert.False(CpAddress.TryParse(text, out _));

    [Fact]
    public void A_mask_with_holes_makes_no_IPNetwork() =>
        Assert.Null(CpAddress.Parse("10.0.30.0:255.0.255.0").AsIPNetwork());

    [Fact]
    public void Only_six_bytes_make_an_ethmac()
    {
        Assert.Equal("01:02:03:04:05:06", ((CpAddress)new PhysicalAddress([1, 2, 3, 4, 5, 6])).ToString());
        Assert.Equal(new PhysicalAddress([1, 2, 3, 4, 5, 6]), CpAddress.Parse("01:02:03:04:05:06").AsPhysicalAddress());
        Assert.Throws<ArgumentException>(() => (CpAddress)new PhysicalAddress([1, 2, 3, 4]));
    }
}
