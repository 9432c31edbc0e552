using System.Runtime.CompilerServices;
using CPcode.CompilerServices;
using CsCheck;

namespace CPcode.Runtime.Tests.Values;

public class CpValueTests
{
    private readonly Execution _execution = Execution.Of(new CpContext());

    [Fact]
    public void A_value_takes_sixteen_bytes() => Assert.Equal(16, Unsafe.SizeOf<CpValue>());

    [Fact]
    public void Only_null_and_zero_are_false() =>
        ValueGenerators.Any.ForAll(value => Assert.Equal(!value.IsNull && value.AsInt() != 0, value.IsTrue));

    [Fact]
    public void The_default_str_is_an_empty_str_and_not_null()
    {
        CpValue value = default(CpString);

        Assert.Equal(CpKind.Str, value.Kind);
        Assert.True(value.IsTrue);
        Assert.Equal((CpValue)"", value);
        Assert.Null(value.AsInt());
        Assert.False(CpValue.Null.AsString().HasValue);
    }

    [Fact]
    public void The_order_is_total_and_agrees_with_identity_and_hashes() =>
        ValueGenerators
            .Any.Array[30]
            .ForAll(
                values =>
                {
                    Array.Sort(values);
                    for (var i = 0; i < values.Length; i++)
                    {
                        foreach (var later in values[i..])
                        {
                            var order = values[i].CompareTo(later);
                            Assert.True(order <= 0 && values[i].Kind <= later.Kind);
                            Assert.Equal(Math.Sign(order), -Math.Sign(later.CompareTo(values[i])));
                            Assert.Equal(order == 0, values[i] == later);
                            Assert.True(order != 0 || values[i].GetHashCode() == later.GetHashCode());
                        }
                    }
                },
                cases: 200
            );

    [Fact]
    public void A_host_equals_its_net_but_is_not_identical_to_it()
    {
        CpValue hosts = CpList.Create(CpAddress.Parse("192.0.2.9"));
        CpValue nets = CpList.Create(CpAddress.Parse("192.0.2.0/24"));

        Assert.True(Ops.Equal(_execution, hosts, nets));
        Assert.True(Ops.Equal(_execution, nets, hosts));
        Assert.NotEqual(hosts, nets);
        Assert.False(Ops.Equal(_execution, CpAddress.Parse("192.0.2.9"), CpAddress.Parse("::/0")));
    }

    [Fact]
    public void Inside_gives_the_same_answers_once_the_list_is_indexed()
    {
        CpList plain = [.. Enumerable.Range(0, 40).Select(number => (CpValue)(2 * number)), "word"];
        CpList withNull = [.. plain, CpValue.Null];

        for (var number = 0; number < 80; number++)
        {
            Assert.Equal(number % 2 == 0, Ops.Inside(_execution, number, plain));
            Assert.True(Ops.Inside(_execution, "word", plain));
            Assert.False(Ops.Inside(_execution, CpValue.Null, plain));
            Assert.True(Ops.Inside(_execution, CpValue.Null, withNull));
        }

        Assert.NotNull(plain.IndexForSearch(_execution.Budget));
    }

    [Fact]
    public void A_slice_cannot_reach_the_bytes_around_it()
    {
        var slice = ((CpString)"abcdef").Slice(1, 2);

        Assert.Equal("bc", slice.ToString());
        Assert.Throws<ArgumentOutOfRangeException>(() => slice[2]);
        Assert.Throws<ArgumentOutOfRangeException>(() => slice[-1]);
        Assert.Throws<ArgumentOutOfRangeException>(() => slice.Slice(1, 2));
        Assert.Throws<ArgumentOutOfRangeException>(() => slice.Slice(3));
    }

    [Fact]
    public void A_stored_constant_is_read_back()
    {
        var constant = Ops.ReadConstant("[\nn\ni-42\ns100%25 %C3%A9\ns\n{\nsb\n[\n]\ni1\na10.0.0.0/8\n}\n]\n"u8);

        Assert.Equal("[NULL,-42,100% é,,{1:10.0.0.0/8,b:[]}]", constant.ToString());
    }

    [Theory]
    [InlineData(-7, 2, -3, -1)]
    [InlineData(7, -1, -7, 0)]
    [InlineData(int.MinValue, -1, int.MinValue, 0)]
    [InlineData(1, 0, null, null)]
    [InlineData(null, -1, null, null)]
    [InlineData(1, null, null, null)]
    public void Division_never_throws(int? left, int? right, int? quotient, int? remainder)
    {
        Assert.Equal(quotient, Ops.Divide(left, right));
        Assert.Equal(remainder, Ops.Remainder(left, right));
    }
}
