using System.Diagnostics;
using System.Reflection;

namespace CPcode.Runtime.Tests.Values;

public sealed class DebugViewTests
{
    [Fact]
    public void A_debugger_shows_values_as_a_script_writes_them()
    {
        CpString bytes = new([(byte)'"', 0, 0xFF, (byte)'\n', .. "é\\"u8]);
        CpList list = [1, "1", CpValue.Null, CpAddress.Parse("10.0.0.0/8"), CpList.Empty];

        Assert.Equal(@"""\""\x00\xff\né\\""", Shown(bytes));
        Assert.Equal("""[1, "1", NULL, 10.0.0.0/8, []]""", Shown(list));
        Assert.Equal("""{1: 2, "a": "b"}""", Shown(CpArray.Create([new("a", "b"), new(1, 2)])));
        Assert.Equal("""pattern("a+")""", Shown(CpPattern.Parse("a+")));
        Assert.Equal("NULL", Shown(CpValue.Null));
        Assert.Equal(list, new DebugView(list).Items.Cast<CpValue>());
    }

    [Fact]
    public void A_long_value_is_cut_short() =>
        Assert.Matches(@"^\[(7, ){99}7,\.\.\.$", Shown(CpList.Create([.. Enumerable.Repeat((CpValue)7, 10_000)])));

    private static string Shown(object value)
    {
        var member = value.GetType().GetCustomAttribute<DebuggerDisplayAttribute>()!.Value[1..^",nq}".Length];
        return (string)
            value.GetType().GetProperty(member, BindingFlags.NonPublic | BindingFlags.Instance)!.GetValue(value)!;
    }
}
