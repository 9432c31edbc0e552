using CPcode.CompilerServices;

namespace CPcode.Runtime.Tests.Hosting;

public class InitializerTests
{
    private readonly List<string> _started = [];
    private readonly CpContext _context = new(new() { TickLimit = 1, InitializerTickLimit = 100 });

    [Fact]
    public void Named_scopes_start_first_and_a_cycle_is_passed_over()
    {
        Scope main = Create("main"),
            left = Create("left"),
            right = Create("right"),
            shared = Create("shared");
        main.Named = [left, main, right];
        left.Named = [shared, main];
        right.Named = [shared, left];

        Assert.Same(main, Load(main));
        Assert.Same(main, Load(Create("ignored")));

        Assert.Equal(["shared", "left", "right", "main"], _started);
        Assert.All([main, left, right, shared], scope => Assert.Equal(1, scope.TimesLinked));
    }

    [Fact]
    public void A_long_chain_needs_no_deep_stack()
    {
        var chain = Enumerable.Range(0, 200_000).Aggregate(Create("first"), (named, _) => Create("next", named: named));

        Load(chain);

        Assert.Equal(("first", 200_001), (_started[0], _started.Count));
    }

    [Fact]
    public void Each_initializer_has_its_own_ticks()
    {
        Load(Create("main", ticks: 100, Create("library", ticks: 100)));

        Assert.Null(_context.Interruption);
    }

    [Fact]
    public void The_first_interruption_is_reported_once_after_all_have_run()
    {
        var main = Create("main", ticks: 0, Create("first", ticks: 101), Create("second", ticks: 101));

        var exception = Assert.Throws<CpInterruptedException>(() => Load(main));

        Assert.Equal("first", exception.Interruption.File);
        Assert.Contains(nameof(CpOptions.InitializerTickLimit), exception.Message);
        Assert.Same(main, Load(main));
        Assert.Equal(["first", "second", "main"], _started);
    }

    private Scope Create(string name, int ticks = 0, params Script[] named) =>
        new(Execution.Of(_context), name, ticks, _started) { Named = named };

    private Scope Load(Scope scope) => Execution.Of(_context).Load(CodeFormat.Current, _ => scope);

    private sealed class Scope(Execution execution, string name, int ticks, List<string> started) : Script(execution)
    {
        public Script[] Named { get; set; } = [];

        public int TimesLinked { get; private set; }

        protected override Script[] Link()
        {
            TimesLinked++;
            return Named;
        }

        protected override void Initialize()
        {
            started.Add(name);
            for (var i = 0; i < ticks; i++)
            {
                Execution.Tick(name, 1, 1);
            }
        }
    }
}
