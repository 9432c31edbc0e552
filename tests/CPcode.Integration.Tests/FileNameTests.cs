namespace CPcode.Integration.Tests;

public sealed class FileNameTests : IDisposable
{
    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Fact]
    public void Names_are_searched_from_the_scanned_folder_down()
    {
        _tool.Folder.Write($"in/{Tool.Card}/a.txt", "nothing");
        _tool.Folder.Write($"in/card {Tool.Card}.txt", "");

        var found = _tool.Run("scan", "in", "--format", "jsonl").Lines;

        Assert.Equal(["file name", "file name"], found.Select(line => line.GetProperty("part").GetString()));
        Assert.Equal(1, _tool.Run("scan", $"in/card {Tool.Card}.txt").ExitCode);
        Assert.Equal(0, _tool.Run("scan", $"in/{Tool.Card}/a.txt").ExitCode);
    }

    [Fact]
    public void A_name_is_no_part_of_the_body_and_a_rule_runs_once()
    {
        _tool.Folder.Write("a.txt", "text");
        _tool.Folder.Write("size.cpc", """func run { return global:BODY == "text"; }""");

        Assert.Single(_tool.Run("scan", "a.txt", "--rules", "size.cpc", "--format", "jsonl").Lines);
    }

    [LinuxFact]
    public void A_name_that_is_not_UTF_8_is_incomplete_also_beside_the_one_that_it_is_taken_for()
    {
        _tool.Folder.Write("in/a\uFFFD", "nothing");
        _tool.Folder.Write("in/b\uFFFD/c.txt", "nothing");
        Assert.Equal(0, _tool.Run("scan", "in").ExitCode);
        Shell("""x=$(printf '\377'); mkdir "in/b$x"; echo a | tee "in/a$x" "in/b$x/d" "in/e$x" """);

        var (folder, named) = (_tool.Run("scan", "in"), _tool.Run("scan", "in/a\uFFFD"));

        // .NET could not delete them either.
        Shell("rm -r in");
        Assert.Equal((3, 3), (folder.ExitCode, named.ExitCode));
        Assert.StartsWith("5 files: 0 findings, 3 incomplete", folder.Errors, StringComparison.Ordinal);
    }

    private void Shell(string command) => Programs.Run(_tool.Folder.Root, "sh", "-c", command);
}
