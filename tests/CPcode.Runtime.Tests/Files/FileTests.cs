using CPcode.CompilerServices;
using static CPcode.CompilerServices.Builtins;
using static CPcode.Runtime.Tests.Files.FileTesting;

namespace CPcode.Runtime.Tests.Files;

public sealed class FileTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly Execution _execution;

    public FileTests() =>
        _execution = Granted(
            new()
            {
                Folder = _folder.Root,
                AllowWrite = true,
                FileSizeLimit = 20,
                HandleLimit = 4,
            }
        );

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Writes_appends_reads_and_deletes()
    {
        _folder.Write("log", "old");
        Assert.Equal(8, IoWrite(_execution, Open("log", "w"), "a", 1, CpList.Create(2, 3), "\n"));
        Assert.Equal(4, IoWrite(_execution, Open("log", "a"), "b\r\nc"));

        var file = Open("log", "r");
        Assert.Equal("a1", IoRead(_execution, file, 2)?.ToString());
        Assert.Equal(CpList.Create("[2,3]", "b", "c"), IoReadlines(_execution, file));
        Assert.Equal("", IoRead(_execution, file)?.ToString());
        Assert.Equal(1, IoDelete(_execution, NoData, "log"));
        AssertFails(_execution, 2, IoDelete(_execution, NoData, "log"), "log");
        AssertFails(_execution, 2, Open("log", "r"), "log");
    }

    [Fact]
    public void The_size_limit_holds_for_reading_and_for_writing()
    {
        _folder.Write("large", new string('x', 21));
        AssertFails(_execution, 27, Open("large", "r"), "FileSizeLimit");

        var file = Open("full", "w");
        Assert.Equal(20, IoWrite(_execution, file, new string('x', 20)));
        AssertFails(_execution, 27, IoWrite(_execution, file, "y"));
        Assert.Equal(new string('x', 20), ReadAll(_execution, NoData, "full"));
    }

    [Fact]
    public void An_open_beyond_the_handle_limit_truncates_nothing()
    {
        var path = _folder.Write("file", "kept");
        var files = Enumerable.Range(0, 4).Select(_ => Open("file", "r")).ToList();

        AssertFails(_execution, 24, Open("file", "w"), "HandleLimit");
        Assert.Equal(1, IoClose(_execution, files[0]));
        Assert.NotNull(Open("file", "r"));
        Assert.Equal("kept", File.ReadAllText(path));
    }

    [Fact]
    public void A_handle_must_be_open_of_its_kind_and_of_this_context()
    {
        var writer = Open("file", "w");
        var reader = Open("file", "r");
        var other = Granted(new());

        AssertFails(_execution, 9, IoRead(_execution, writer));
        AssertFails(_execution, 9, IoWrite(_execution, reader, "x"));
        AssertFails(_execution, 9, CsvClose(_execution, reader));
        AssertFails(_execution, 9, UrlReadall(_execution, reader));
        AssertFails(other, 9, IoRead(other, reader));
        Assert.Equal((1, 0), (IoClose(_execution, reader), _execution.Errno));
        AssertFails(_execution, 9, IoClose(_execution, reader));
    }

    [Fact]
    public void Bad_arguments_are_invalid()
    {
        _folder.Write("file", "x");
        AssertFails(_execution, 22, Open("file", "rw"), "mode");
        AssertFails(_execution, 22, Open("", "r"));
        AssertFails(_execution, 22, Open("a\0b", "r"));
        AssertFails(_execution, 22, Open(new string('x', 300), "w"));
        AssertFails(_execution, 22, IoOpen(_execution, NoData, default));
        AssertFails(_execution, 22, IoRead(_execution, Open("file", "r"), -1));
    }

    [Fact]
    public void Using_a_failed_open_keeps_its_cause() =>
        AssertFails(_execution, 9, IoRead(_execution, Open("missing", "r")), "missing");

    [Fact]
    public void Contexts_that_share_a_log_lose_no_lines()
    {
        Parallel.For(0, 4, _ =>
        {
            var execution = Granted(new() { Folder = _folder.Root, AllowWrite = true });
            var log = IoOpen(execution, NoData, "log", "a");
            for (var i = 0; i < 200; i++)
            {
                IoWrite(execution, log, "line\n");
            }
        });

        Assert.Equal(Enumerable.Repeat("line", 800), File.ReadAllLines(_folder.PathOf("log")));
    }

    [Fact]
    public void A_return_to_the_mark_restores_handles_positions_and_errno()
    {
        _folder.Write("file", "abc");
        var early = Open("file", "r");
        IoRead(_execution, early, 1);
        Open("missing", "r");
        _execution.MarkFiles();

        for (var message = 0; message < 10; message++)
        {
            Assert.Equal(2, _execution.Errno);
            Assert.Equal("bc", IoRead(_execution, early)?.ToString());
            IoClose(_execution, early);
            var late = Open("file", "r");
            Assert.NotNull(late);

            _execution.ReturnToFileMark();
            AssertFails(_execution, 9, IoRead(_execution, late));
            _execution.ReturnToFileMark();
        }
    }

    [Fact]
    public void Lines_count_against_the_size_limit_even_when_cached()
    {
        var data = Compiled("", ("lines", new string('\n', 100)));
        var small = Execution.Of(new CpContext(new() { SizeLimit = 200 }));

        Assert.Throws<LimitException>(() => IoReadlines(small, IoOpen(small, data, "lines")));
        Assert.Equal(100, IoReadlines(_execution, IoOpen(_execution, data, "lines"))?.Count);
        Assert.Throws<LimitException>(() => IoReadlines(small, IoOpen(small, data, "lines")));
    }

    private CpTag? Open(string name, string mode) => IoOpen(_execution, NoData, name, mode);
}
