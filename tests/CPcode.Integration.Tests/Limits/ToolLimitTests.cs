using System.Text;

namespace CPcode.Integration.Tests.Limits;

public sealed class ToolLimitTests : IDisposable
{
    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Fact]
    public void The_cache_keeps_the_newest_200_compiled_rules()
    {
        var entries = Enumerable.Range(0, 201).Select(age => WriteCacheEntry(age + 1)).ToList();
        if (!OperatingSystem.IsWindows())
        {
            const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;
            File.SetUnixFileMode(_tool.Folder.PathOf(".cache/cpcode"), Private);
        }

        _tool.Folder.Write("rules/project.cpc", """DLP_KEYWORDS = ["project"];""");

        Assert.Equal(0, _tool.Run("rules", "--rules", "rules").ExitCode);

        Assert.Equal(200, Directory.GetFiles(_tool.Folder.PathOf(".cache/cpcode")).Length);
        Assert.Equal(entries[199..], entries.FindAll(entry => !File.Exists(entry)));
    }

    [Fact]
    public void Allow_comments_hold_no_more_of_a_pipe_than_the_buffer_size()
    {
        var text = Encoding.UTF8.GetBytes($"{Tool.Card} cpcode:allow\n{new string('\n', 2000)}");
        string[] scan = ["scan", "-", "--only", "pci", "--allow-comments", "--limit"];

        var refused = _tool.Pipe(text, [.. scan, "buffer-size=1K"]);

        Assert.Equal(3, refused.ExitCode);
        Assert.Contains("--limit buffer-size=N", refused.Output, StringComparison.Ordinal);
        Assert.Equal((0, ""), _tool.Pipe(text, [.. scan, "buffer-size=4K"]).Brief);
    }

    [Fact]
    public void A_limit_of_the_server_is_refused_where_it_would_do_nothing()
    {
        var result = _tool.Run("scan", "-", "--limit", "concurrency=4");

        Assert.Equal(
            (2, "cpcode: Only 'cpcode serve' has the limit 'concurrency'.\n"),
            (result.ExitCode, result.Errors)
        );
    }

    private string WriteCacheEntry(int days)
    {
        var path = _tool.Folder.Write($".cache/cpcode/{days}.rules", "old");
        File.SetLastWriteTimeUtc(path, DateTime.UtcNow.AddDays(-days));
        return path;
    }
}
