using CPcode.CompilerServices;
using static CPcode.CompilerServices.Builtins;

namespace CPcode.Runtime.Tests.Hosting;

public class LimitTests
{
    private const int SizeLimit = 10_000;
    private const int NestingLimit = 4;

    private readonly Execution _execution = Execution.Of(
        new CpContext(new() { SizeLimit = SizeLimit, NestingLimit = NestingLimit })
    );

    [Fact]
    public void Lists_and_stores_nest_exactly_to_the_limit()
    {
        CpValue array = default;
        var deepest = Ops.List(_execution, Nest(NestingLimit - 1));
        Ops.StoreNested(_execution, ref array, [1, 2, 3, 4], 5);

        AssertHits(CpInterruptionReason.NestingLimit, () => Ops.List(_execution, deepest));
        AssertHits(CpInterruptionReason.NestingLimit, () => Listadd(_execution, CpValue.Null, array));
        AssertHits(CpInterruptionReason.NestingLimit, () => Ops.Store(_execution, ref array, deepest, 1));
        AssertHits(CpInterruptionReason.NestingLimit, () => Ops.StoreNested(_execution, ref array, [1, 2, 3, 4, 5], 6));
        Assert.Equal("{1:{2:{3:{4:5}}}}", array.ToString());
    }

    [Fact]
    public void An_array_that_lost_its_deep_element_is_shallow_again()
    {
        CpValue array = default;
        Ops.Store(_execution, ref array, 1, Nest(NestingLimit - 1));
        Ops.Store(_execution, ref array, 1, 0);

        Assert.Equal("[[{1:0}]]", Ops.List(_execution, Ops.List(_execution, Ops.Share(array))).ToString());
    }

    [Fact]
    public void Shared_parts_count_each_time()
    {
        CpValue part = new string('x', SizeLimit / 2),
            array = default;
        Ops.Store(_execution, ref array, 1, part);

        AssertHits(CpInterruptionReason.SizeLimit, () => Ops.List(_execution, part, part));
        AssertHits(CpInterruptionReason.SizeLimit, () => Ops.Store(_execution, ref array, 2, part));
        AssertHits(CpInterruptionReason.SizeLimit, () => Ops.StoreNested(_execution, ref array, [2, 3], part));
        Ops.StoreNested(_execution, ref array, [1, 3], part);
        Assert.Equal(1, Listlen(array));
    }

    [Fact]
    public void Appends_count_only_what_they_add_and_copies_count_in_full()
    {
        CpValue text = "";
        using (_execution.Begin())
        {
            for (var i = 0; i < SizeLimit / 2; i++)
            {
                text = Cat(_execution, text, "x");
            }
        }

        using var call = _execution.Begin();
        Cat(_execution, text, "a");
        Cat(_execution, text, "b");
        AssertHits(CpInterruptionReason.SizeLimit, () => Cat(_execution, text, "c"));
    }

    [Fact]
    public void A_long_separator_cannot_outgrow_the_limit() =>
        AssertHits(CpInterruptionReason.SizeLimit, () =>
            Listglom(_execution, CpList.Create(new CpValue[100]), (CpString)new string('-', SizeLimit / 10))
        );

    [Fact]
    public void The_host_cannot_build_what_would_be_unsafe_to_compare()
    {
        var deepest = Nest(ValueLimits.MaxDepth);

        Assert.Equal(0, deepest.CompareTo(Nest(ValueLimits.MaxDepth)));
        Assert.Throws<ArgumentException>(() => CpList.Create(deepest));
        Assert.Throws<ArgumentException>(() => CpArray.Create([new(1, deepest)]));
        Assert.Throws<ArgumentException>(() =>
            Enumerable.Range(0, 64).Aggregate(CpList.Empty, (list, _) => [list, list])
        );
    }

    [Fact]
    public void A_limit_that_echo_meets_is_told_and_takes_the_next_position()
    {
        using var output = new MemoryStream();
        var execution = Execution.Of(new CpContext(new() { WorkLimit = 5, Output = output }));
        using var call = execution.Begin();
        Echo(execution, "abc");
        Echo(execution, "def");

        Assert.Equal("abc"u8, output.ToArray());
        Assert.StartsWith(
            "The script was interrupted",
            Assert.Throws<CpInterruptedException>(execution.ReportInterruption).Message
        );
        Assert.True(execution.Tick("a.cpc", 2, 3));
        Assert.Matches(@"^a\.cpc\(2,3\): .*CpOptions\.WorkLimit", execution.Interruption!.ToString());
    }

    [Fact]
    public void Each_call_has_the_whole_work_limit()
    {
        var execution = Execution.Of(new CpContext(new() { WorkLimit = 1500 }));
        CpString text = new string('x', 1000);
        using (execution.Begin())
        {
            Sha256(execution, text);
            AssertHits(CpInterruptionReason.WorkLimit, () => Sha256(execution, text));
        }

        using var call = execution.Begin();
        Assert.Equal(32, Sha256(execution, text)?.Length);
    }

    [Fact]
    public void Cancellation_ends_a_sort()
    {
        _execution.Context.CancellationToken = new(canceled: true);

        AssertHits(CpInterruptionReason.Canceled, () => Lsort(_execution, [2, 1]));
    }

    [Fact]
    public void A_stored_slice_lets_go_of_a_large_text()
    {
        var slice = ((CpString)new string('x', 100_000)).Slice(7, 2);
        CpValue flat = default,
            nested = default;
        Ops.Store(_execution, ref flat, slice, slice);
        Ops.StoreNested(_execution, ref nested, [1, slice], slice);
        var (flatEntry, nestedEntry) = (flat.AsArray()!.Single(), Ops.Element(nested, 1).AsArray()!.Single());

        CpValue[] held =
        [
            Ops.List(_execution, slice)[0],
            Listadd(_execution, CpValue.Null, slice)![0],
            flatEntry.Key,
            flatEntry.Value,
            nestedEntry.Key,
            nestedEntry.Value,
        ];

        Assert.All(held, value => Assert.Equal("xx"u8, value.AsString()!.Value.Buffer!));
    }

    private static CpValue Nest(int depth) => depth == 0 ? 0 : CpList.Create(Nest(depth - 1));

    private static void AssertHits(CpInterruptionReason reason, Func<CpValue> build) =>
        Assert.Equal(reason, Assert.Throws<LimitException>(() => build()).Reason);
}
