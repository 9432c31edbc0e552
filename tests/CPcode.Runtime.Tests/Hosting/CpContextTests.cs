using System.Text;
using CPcode.CompilerServices;
using static CPcode.CompilerServices.Builtins;

namespace CPcode.Runtime.Tests.Hosting;

public class CpContextTests
{
    private readonly CpContext _context = new();

    private Execution Execution => Execution.Of(_context);

    [Fact]
    public void Calls_cannot_overlap()
    {
        using var call = Execution.Begin();

        Assert.Throws<InvalidOperationException>(() => Execution.Begin().Dispose());
    }

    [Fact]
    public void A_verdict_lasts_until_the_next_call()
    {
        using (Execution.Begin())
        {
            SetMessageToUser(Execution, (CpString)"Held for review");
            SetTrack(Execution, 2);
            Assert.Null(SetTrack(Execution, 3));
            Quarantine(Execution);
        }

        Assert.Equal(
            new CpVerdict
            {
                Message = "Held for review",
                Track = CpTrack.Alert,
                Quarantine = true,
            },
            _context.Verdict
        );
        Execution.Begin().Dispose();
        Assert.Equal(default, _context.Verdict);
    }

    [Fact]
    public void Borrowed_arguments_of_any_size_stay_apart()
    {
        string[] texts = ["", "é", new('a', 300), new('b', 2_000_000), new('c', 5000), "d"];
        using var call = Execution.Begin();

        var borrowed = new List<CpString>();
        foreach (var text in texts)
        {
            borrowed.Add(call.Borrow(text));
            borrowed.Add(call.Borrow(Encoding.UTF8.GetBytes(text)));
        }

        Assert.Equal(texts.SelectMany(text => new[] { text, text }), borrowed.Select(text => text.ToString()));
    }

    [Fact]
    public void A_warm_call_allocates_nothing()
    {
        var text = new string('a', 1000);
        Call();

        var before = GC.GetAllocatedBytesForCurrentThread();
        Call();

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());

        void Call()
        {
            using var call = Execution.Begin();
            call.Borrow("bytes"u8);
            call.Borrow(text);
            call.Complete();
        }
    }

    [Fact]
    public void Host_variables_ignore_case_and_keep_their_standard_types()
    {
        var variables = _context.HostVariables;
        variables["dests"] = CpList.Create("a@example.com");
        variables["custom"] = 1;

        Assert.Throws<ArgumentException>(() => variables["Dests"] = CpList.Create(1));
        Assert.Throws<ArgumentException>(() => variables["HEADERS"] = CpArray.Create([new("to", 1)]));
        Assert.Throws<ArgumentException>(() => variables["size"] = "1");
        Assert.Throws<ArgumentException>(() => variables["body"] = 1);
        Assert.Equal("[a@example.com] 1", $"{Execution.HostVariable("DESTS")} {Execution.HostVariable("CUSTOM")}");

        variables.Clear();
        Assert.True(Execution.HostVariable("DESTS").IsNull);
    }

    [Fact]
    public void Options_are_validated()
    {
        Assert.Throws<ArgumentOutOfRangeException>("TickLimit", () => new CpOptions { TickLimit = 0 });
        Assert.Throws<ArgumentOutOfRangeException>("NestingLimit", () => new CpOptions { NestingLimit = 257 });
        Assert.Throws<ArgumentException>("Output", () =>
            new CpOptions { Output = new MemoryStream([], writable: false) }
        );
    }

    [Fact]
    public void Echo_writes_any_amount_whatever_the_size_limit()
    {
        using var output = new MemoryStream();
        var execution = Execution.Of(new CpContext(new() { Output = output, SizeLimit = 1 }));
        var numbers = Enumerable.Range(0, 2000).ToArray();

        Echo(execution, CpValue.Null, CpList.Create([.. numbers]), "end");

        Assert.Equal($"NULL[{string.Join(',', numbers)}]end", Encoding.UTF8.GetString(output.ToArray()));
    }
}
