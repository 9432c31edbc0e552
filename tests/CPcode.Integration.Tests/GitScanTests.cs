using static CPcode.Content.Tests.SampleFiles;

namespace CPcode.Integration.Tests;

public sealed class GitScanTests : IDisposable
{
    private const string OtherCard = "4539 9181 4684 3953";

    private readonly Tool _tool = new();

    public void Dispose()
    {
        // Git's objects are read-only, which on Windows keeps them from being deleted.
        foreach (var file in Directory.EnumerateFiles(_tool.Folder.Root, "*", SearchOption.AllDirectories))
        {
            File.SetAttributes(file, FileAttributes.Normal);
        }

        _tool.Dispose();
    }

    [NeedsFact("git")]
    public void Staged_content_is_scanned_and_not_the_working_copy()
    {
        Git("init", "-q");
        Commit("old.txt", Tool.Card);
        _tool.Folder.Write("sub/né w.txt", Tool.Card);
        _tool.Folder.Write("b.zip", Zip(("c.txt", Utf8(OtherCard))));
        _tool.Folder.Write("large.txt", string.Concat(Enumerable.Repeat("padding \n", 4 << 20)) + Tool.Card);
        Git("add", ".");
        _tool.Folder.Write("sub/né w.txt", "mended, but not staged again");
        _tool.Folder.Write("loose.txt", Tool.Card);

        Assert.Equal(["b.zip", "large.txt", "sub/né w.txt"], Places("--staged"));
        Assert.Equal(["sub/né w.txt"], Places("--staged", "sub"));
        Assert.Equal(["b.zip"], Places("--staged", "b.zip", "old.txt"));
        Assert.Equal(["b.zip"], Places("--staged", "--exclude", "*.txt"));
    }

    [NeedsFact("git")]
    public void History_names_the_commit_that_brought_each_value()
    {
        Git("init", "-q", "-b", "main");
        var first = Commit("a.txt", Tool.Card);
        Commit("copy.txt", Tool.Card);
        var second = Commit("a.txt", $"{OtherCard}\n{Tool.Card}\n");
        Commit("a.txt", "gone");
        Git("checkout", "-q", "-b", "side");
        var side = Commit("side.txt", $"card {Tool.Card}");
        Git("checkout", "-q", "main");

        Assert.Equal([$"{first}:a.txt", $"{second}:a.txt", $"{side}:side.txt"], Places("--history"));
        Assert.StartsWith("4 files: 3 findings", _tool.Run("scan", "--history").Errors, StringComparison.Ordinal);
        Assert.Contains(Places("--history", "--exclude", "a.txt"), place =>
            place.EndsWith(":copy.txt", StringComparison.Ordinal)
        );
    }

    [NeedsFact("git")]
    public void A_value_that_only_a_merge_brought_is_found()
    {
        Git("init", "-q", "-b", "main");
        Commit("a.txt", "one");
        Git("checkout", "-q", "-b", "side");
        Commit("b.txt", "two");
        Git("checkout", "-q", "main");
        Git("merge", "--no-ff", "--no-commit", "side");
        var merge = Commit("b.txt", Tool.Card);

        Assert.Equal([$"{merge}:b.txt"], Places("--history"));
    }

    [NeedsFact("git")]
    public void Content_that_the_repository_lacks_is_incomplete()
    {
        Git("init", "-q");
        Commit("a.txt", Tool.Card);
        Commit("a.txt", "gone");
        Git("clone", "-q", "--depth=1", new Uri(_tool.Folder.Root).AbsoluteUri, "shallow");
        _tool.Folder.Write("big.csv", "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 9\n");
        Git("add", "big.csv");

        var (shallow, pointer) = (_tool.Run("scan", "--history", "shallow"), _tool.Run("scan", "--staged"));

        Assert.Equal((3, 3), (shallow.ExitCode, pointer.ExitCode));
        Assert.Contains("The clone is shallow", shallow.Output, StringComparison.Ordinal);
        Assert.Contains("Git LFS", pointer.Output, StringComparison.Ordinal);
    }

    [NeedsFact("git")]
    public void A_folder_that_is_no_repository_is_wrong_usage() =>
        Assert.Equal((2, ""), _tool.Run("scan", "--history", "--format", "sarif").Brief);

    private string Git(params string[] arguments) =>
        Programs.Run(
            _tool.Folder.Root,
            "git",
            ["-c", "user.name=Test", "-c", "user.email=test@example.com", .. arguments]
        );

    private string Commit(string path, string content)
    {
        _tool.Folder.Write(path, content);
        Git("add", path);
        Git("commit", "-q", "-m", "Change");
        return Git("rev-parse", "HEAD");
    }

    private IEnumerable<string> Places(params string[] arguments) =>
        _tool
            .Run(["scan", "--format", "jsonl", .. arguments])
            .Lines.Select(line =>
                (line.TryGetProperty("commit", out var commit) ? $"{commit}:" : "")
                + line.GetProperty("path").GetString()!.Replace(Path.DirectorySeparatorChar, '/')
            );
}
