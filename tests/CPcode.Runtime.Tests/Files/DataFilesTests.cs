using CPcode.CompilerServices;
using static CPcode.CompilerServices.Builtins;
using static CPcode.Runtime.Tests.Files.FileTesting;

namespace CPcode.Runtime.Tests.Files;

public class DataFilesTests
{
    private readonly DataFiles _data = Compiled(
        "Rules",
        ("Rules/a.txt", "near"),
        ("a.txt", "root"),
        ("Lists/b.txt", "list")
    );

    [Theory]
    [InlineData("a.txt", "near")]
    [InlineData("Rules/a.txt", "near")]
    [InlineData("../a.txt", "root")]
    [InlineData(@"..\Lists\.\b.txt", "list")]
    [InlineData("Lists/b.txt", "list")]
    [InlineData("../../a.txt", null)]
    [InlineData("/a.txt", null)]
    [InlineData("b.txt", null)]
    public void Names_start_from_the_script_and_then_from_the_project(string name, string? expected)
    {
        var execution = Granted(new());

        Assert.Equal(expected, ReadAll(execution, _data, name));
        Assert.Equal(expected is null ? 13 : 0, execution.Errno);
    }

    [Fact]
    public void A_compiled_file_wins_over_the_folder_and_is_read_only()
    {
        using var folder = new TemporaryFolder();
        var path = folder.Write("a.txt", "folder");
        var execution = Granted(new() { Folder = folder.Root, AllowWrite = true });

        Assert.Equal("near", ReadAll(execution, _data, "a.txt"));
        AssertFails(execution, 13, IoOpen(execution, _data, "a.txt", "w"), "compiled in");
        AssertFails(execution, 13, IoDelete(execution, _data, "a.txt"), "compiled in");
        Assert.Equal("folder", File.ReadAllText(path));
    }

    [Fact]
    public void Contexts_share_one_parsed_table()
    {
        var data = Holding("a,b"u8.ToArray());

        Assert.Same(CellBuffer(), CellBuffer());

        byte[]? CellBuffer()
        {
            var execution = Granted(new());
            return CsvGetval(execution, CsvOpen(execution, data, "table.csv"), 0, 0)!.Value.Buffer;
        }
    }
}
