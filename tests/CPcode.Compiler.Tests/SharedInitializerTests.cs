using System.Text;

namespace CPcode.Compiler.Tests;

/// <summary>A scanner's threads start from what the initializers built for the first.</summary>
public sealed class SharedInitializerTests : IDisposable
{
    private const int Threads = 4;

    private const string Meeting = """
        ## @host
        func meet { }
        """;

    private const string Host = """
        namespace MyApp;
        public sealed partial class Main
        {
            private static partial void HostMeet(CPcode.CpContext context) =>
                ((System.Action)context.Services.GetService(typeof(System.Action))!)();
        }
        """;

    private readonly MemoryStream _output = new();
    private readonly Barrier _barrier = new(Threads);
    private readonly TemporaryFolder _folder = new();

    [Fact]
    public void A_table_is_built_once_and_each_thread_changes_only_its_own_globals()
    {
        var results = ScanAtOnce(
            """
            echo("built;");
            TABLE["a"]["b"] = 1;
            SEEN["first"] = 1;
            func validate {
                SEEN[$1] = 1;
                $copy = TABLE;
                $copy["a"][$1] = 1;
                meet();
                return listlen(SEEN) == 2 && listlen(TABLE["a"]) == 1 && other:count() == 2;
            }
            """
        );

        Assert.All(results, result => Assert.Equal(CpScanStatus.Matched, result.Status));
        Assert.Equal("other;built;", Encoding.UTF8.GetString(_output.ToArray()));
    }

    [Fact]
    public void A_file_that_was_left_open_has_a_position_in_each_thread()
    {
        _folder.Write("letters.txt", "abc");

        var results = ScanAtOnce(
            """
            FILES = [io_open("letters.txt")];
            io_read(elem(FILES, 0), 1);
            func validate {
                $letter = io_read(elem(FILES, 0), 1);
                meet();
                return $letter == "b" && io_close(elem(FILES, 0)) && io_read(elem(FILES, 0)) == NULL;
            }
            """
        );

        Assert.All(results, result => Assert.Equal(CpScanStatus.Matched, result.Status));
    }

    [Fact]
    public void A_failed_initializer_makes_every_threads_scan_incomplete() =>
        Assert.All(ScanAtOnce("while (1) { } func validate { meet(); return 0; }"), result =>
            Assert.Equal(CpScanStatus.Incomplete, result.Status)
        );

    public void Dispose()
    {
        _output.Dispose();
        _barrier.Dispose();
        _folder.Dispose();
    }

    /// <summary>No thread leaves <c>meet</c> before all have come, so each has a session of its own.</summary>
    private CpScanResult[] ScanAtOnce(string script)
    {
        var scripts = new Scripts(
            [
                ("main.cpc", $"DLP_KEYWORDS = [\"k0\", \"k1\", \"k2\", \"k3\"];\n{Meeting}\n{script}"),
                ("other.cpc", "echo(\"other;\"); CALLS = 1; func count { return (CALLS = CALLS + 1); }"),
            ],
            host: Host
        );
        var options = new CpOptions
        {
            Output = _output,
            Grants = new() { Folder = _folder.PathOf("") },
            Services = new Services(() => Assert.True(_barrier.SignalAndWait(TimeSpan.FromMinutes(1)))),
        };
        var scanner = new CpScanner(scripts.Rules(), new() { ScriptOptions = options });
        var scans = Enumerable
            .Range(0, Threads)
            .Select(index => Task.Factory.StartNew(() => scanner.Scan($"k{index}"), TaskCreationOptions.LongRunning));
        return [.. scans.ToList().Select(scan => scan.Result)];
    }

    private sealed class Services(Action meet) : IServiceProvider
    {
        public object GetService(Type serviceType) => meet;
    }
}
