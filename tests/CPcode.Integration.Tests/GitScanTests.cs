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

    [NeedsFact("git")]
    public void Every_stash_is_scanned()
    {
        Git("init", "-q");
        Commit("a.txt", "one");
        _tool.Folder.Write("a.txt", Tool.Card);
        _tool.Folder.Write("untracked.txt", OtherCard);
        Git("stash", "--include-untracked");
        _tool.Folder.Write("a.txt", "two");
        Git("stash");

        Assert.Equal(["a.txt", "untracked.txt"], Places("--history").Select(place => place.Split(':')[1]).Order());
    }

    [NeedsFact("git")]
    public void The_messages_of_commits_and_tags_are_scanned()
    {
        Git("init", "-q");
        Commit("sub/a.txt", "one");
        Git("commit", "-q", "--allow-empty", "-m", $"Refund\n\nTo {Tool.Card}");
        Git("tag", "-m", OtherCard, "inner");
        Git("tag", "-m", "Release", "outer", "inner");
        Git("tag", "-d", "inner");

        var found = _tool.Run("scan", "--history", "--format", "jsonl").Lines;

        Assert.Equal(
            ["commit message:3", "tag message:1"],
            found.Select(line => $"{line.GetProperty("part")}:{line.GetProperty("line")}")
        );
        Assert.Empty(Places("--history", "sub"));
    }

    [NeedsFact("git")]
    public void A_file_and_a_folder_that_only_a_tag_holds_are_scanned()
    {
        Git("init", "-q");
        _tool.Folder.Write("a.txt", Tool.Card);
        _tool.Folder.Write("b.txt", OtherCard);
        Git("add", "a.txt");
        var (tree, blob) = (Git("write-tree"), Git("hash-object", "-w", "b.txt"));
        Git("tag", "folder", tree);
        Git("tag", "-m", "A file", "single", blob);

        Assert.Equal([$"{tree}:a.txt", $"{blob}:."], Places("--history"));
    }

    [NeedsFact("git")]
    public void A_graft_hides_neither_the_true_parents_nor_its_own()
    {
        Git("init", "-q", "-b", "old");
        var grafted = Commit("old.txt", OtherCard);
        Git("switch", "-q", "--orphan", "main");
        Git("branch", "-D", "old");
        var hidden = Commit("a.txt", Tool.Card);
        var last = Commit("a.txt", "gone");
        _tool.Folder.Write(".git/info/grafts", $"{last} {grafted}\n");

        Assert.Equivalent(new[] { $"{grafted}:old.txt", $"{hidden}:a.txt" }, Places("--history"), strict: true);
    }

    [NeedsFact("git")]
    public void A_path_that_was_deleted_can_be_named()
    {
        Git("init", "-q");
        var commit = Commit("old/deep/a.txt", Tool.Card);
        Commit("older.txt", OtherCard);
        Git("rm", "-q", "-r", "old");
        Git("commit", "-q", "-m", "Remove");

        Assert.Equal([$"{commit}:old/deep/a.txt"], Places("--history", "old/deep/a.txt"));
        Assert.Equal([$"{commit}:old/deep/a.txt"], Places("--history", "old/"));
        Assert.Equal((2, ""), _tool.Run("scan", "--history", "old/never.txt").Brief);
    }

    [NeedsFact("git")]
    public void A_new_name_for_old_content_is_searched()
    {
        Git("init", "-q");
        Commit("a.txt", "same");
        var copy = Commit($"{Tool.Card}.txt", "same");
        Commit($"{Tool.Card}.txt", "changed");

        Assert.Equal([$"{copy}:***************0366.txt"], Places("--history"));
    }

    [Fact]
    public void A_pointer_of_Git_LFS_is_incomplete_in_a_folder_and_in_an_archive()
    {
        var pointer = $"version https://git-lfs.github.com/spec/v1\noid sha256:{new string('a', 64)}\nsize 9\n";
        _tool.Folder.Write("a.xlsx", pointer);
        _tool.Folder.Write("b.zip", Zip(("a.xlsx", Utf8(pointer))));

        var scan = _tool.Run("scan", "a.xlsx", "b.zip");

        Assert.Equal(3, scan.ExitCode);
        Assert.StartsWith("2 files: 0 findings, 2 incomplete", scan.Errors, StringComparison.Ordinal);
    }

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
