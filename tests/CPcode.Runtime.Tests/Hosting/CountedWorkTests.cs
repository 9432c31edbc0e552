using CPcode.CompilerServices;
using static CPcode.CompilerServices.Builtins;

namespace CPcode.Runtime.Tests.Hosting;

public sealed class CountedWorkTests
{
    private static readonly CpString Long = new string('a', 10_000);

    private readonly CpContext _context = new(new() { WorkLimit = 15_000 });

    [Fact]
    public void A_long_search_finds_what_the_base_library_finds()
    {
        var random = new Random(1);
        for (var round = 0; round < 3000; round++)
        {
            var letters = "abcdefghijklmnop"u8[..random.Next(1, 17)];
            var text = random.GetItems(letters, random.Next(1000, 3000));
            var start = random.Next(2) == 0 ? random.Next(text.Length) : text.Length - random.Next(40);
            var needle = text.AsSpan(start, Math.Min(random.Next(400), text.Length - start)).ToArray();
            if (needle.Length > 0 && random.Next(2) == 0)
            {
                needle[random.Next(needle.Length)] = (byte)'b';
            }

            Assert.Equal(text.AsSpan().IndexOf(needle), Index(new CpString(text), new CpString(needle)));
        }
    }

    [Fact]
    public void Work_counts_for_the_innermost_call_and_for_none_outside()
    {
        var inner = new CpContext();
        using (Execution.Of(_context).Begin())
        {
            Entropy(Long);
            using (Execution.Of(inner).Begin())
            {
                Entropy(Long);
            }

            Assert.Null(_context.Interruption);
            Entropy(Long);
            Assert.Equal(CpInterruptionReason.WorkLimit, _context.Interruption?.Reason);
        }

        Assert.Null(inner.Interruption);
        Assert.Equal(1, Strtype(Long));
    }

    [Fact]
    public void A_call_beyond_its_work_ends_at_the_next_tick_and_the_next_call_is_free()
    {
        var execution = Execution.Of(_context);
        using (execution.Begin())
        {
            Entropy(Long);
            Entropy(Long);
            Assert.True(execution.Tick("a.cpc", 3, 1));
            Assert.Equal(
                (CpInterruptionReason.WorkLimit, 3),
                (_context.Interruption?.Reason, _context.Interruption?.Line)
            );
        }

        using (execution.Begin())
        {
            Assert.False(execution.Tick("a.cpc", 3, 1));
        }
    }

    [Fact]
    public void A_canceled_call_starts_no_long_pass()
    {
        _context.CancellationToken = new(canceled: true);
        using var call = Execution.Of(_context).Begin();

        Assert.Equal(0, Strtype(Long));
        Assert.Equal(CpInterruptionReason.Canceled, _context.Interruption?.Reason);
    }

    [Fact]
    public void A_small_slice_in_a_global_counts_once_for_the_text_that_it_keeps()
    {
        var (text, globals) = (new CpString(new byte[1 << 20]), new HeldGlobals(sizeLimit: 1));

        Assert.Equal([1 << 20, 0], new[] { globals.SizeOf(text.Slice(0, 1)), globals.SizeOf(text.Slice(1, 1)) });
    }
}
