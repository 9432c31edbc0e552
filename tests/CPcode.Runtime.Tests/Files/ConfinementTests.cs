using System.Diagnostics;
using CPcode.CompilerServices;
using CPcode.Files;
using static CPcode.CompilerServices.Builtins;
using static CPcode.Runtime.Tests.Files.FileTesting;

namespace CPcode.Runtime.Tests.Files;

public sealed class ConfinementTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly Execution _execution;

    public ConfinementTests()
    {
        _folder.Write("granted/sub/inside.txt", "inside");
        _folder.Write("granted-not/outside.txt", "outside");
        _execution = Granted(new() { Folder = _folder.PathOf("granted"), AllowWrite = true });
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("sub/inside.txt")]
    [InlineData(@"sub\inside.txt")]
    [InlineData("./other/..//sub/inside.txt")]
    public void Names_resolve_lexically(string name) => Assert.Equal("inside", ReadAll(_execution, NoData, name));

    [Theory]
    [InlineData("../granted-not/outside.txt")]
    [InlineData(@"sub\..\..\granted-not\outside.txt")]
    [InlineData("../granted/sub/inside.txt")]
    [InlineData("C:inside.txt")]
    [InlineData("sub/inside.txt:stream")]
    [InlineData("sub/inside.txt.")]
    [InlineData("nul")]
    [InlineData("sub/Com1.txt")]
    [InlineData("sub")]
    [InlineData(".")]
    public void Other_names_are_denied(string name) => AssertDenied(name);

    [Fact]
    public void Absolute_paths_are_denied()
    {
        AssertDenied(_folder.PathOf("granted-not/outside.txt"));
        AssertDenied(_folder.PathOf("granted/sub/inside.txt"));
    }

    [LinuxFact]
    public void Links_that_lead_out_are_denied_at_any_level()
    {
        Link("granted/file", "../granted-not/outside.txt");
        Link("granted/sub/folder", _folder.PathOf("granted-not"));
        Link("granted/chain", "sub/folder/../granted-not/outside.txt");
        Link("granted/dangling", "../granted-not/new.txt");
        Link("granted/circle", "circle");

        Assert.All(
            ["file", "sub/folder/outside.txt", "sub/folder/new.txt", "chain", "dangling", "circle"],
            AssertDenied
        );
    }

    [LinuxFact]
    public void Links_that_stay_inside_work_and_are_deleted_alone()
    {
        Link("granted/link", "sub/inside.txt");
        Link("alias", "granted");
        var execution = Granted(new() { Folder = _folder.PathOf("alias/"), AllowWrite = true });

        Assert.Equal("inside", ReadAll(execution, NoData, "link"));
        Assert.Equal(1, IoDelete(execution, NoData, "link"));
        Assert.Null(ReadAll(execution, NoData, "link"));
        Assert.Equal("inside", ReadAll(execution, NoData, "sub/inside.txt"));
    }

    [LinuxFact]
    public void Each_write_checks_the_name_again()
    {
        var log = IoOpen(_execution, NoData, "log", "a");
        File.Delete(_folder.PathOf("granted/log"));
        Link("granted/log", "../granted-not/outside.txt");

        AssertFails(_execution, 13, IoWrite(_execution, log, "x"));
    }

    [OpenAt2Fact]
    public void A_link_that_comes_after_the_check_is_not_followed()
    {
        var grants = _execution.Grants;
        var (existing, fresh) = (
            FolderGuard.Locate(grants, "sub/outside.txt", toWrite: true),
            FolderGuard.Locate(grants, "sub/new.txt", toWrite: true)
        );
        var last = FolderGuard.Locate(grants, "last", toWrite: true);
        Directory.Delete(_folder.PathOf("granted/sub"), recursive: true);
        Link("granted/sub", "../granted-not");
        Link("granted/last", "../granted-not/outside.txt");

        foreach (var path in new[] { existing, fresh, last })
        {
            Assert.Throws<UnauthorizedAccessException>(() => LinkFreeFiles.Open(path, toWrite: false));
            Assert.Throws<UnauthorizedAccessException>(() => LinkFreeFiles.Open(path, toWrite: true));
        }

        Assert.Throws<UnauthorizedAccessException>(() => LinkFreeFiles.Delete(existing));
        LinkFreeFiles.Delete(last);
        Assert.Equal("outside", File.ReadAllText(Assert.Single(Directory.GetFiles(_folder.PathOf("granted-not")))));
    }

    [LinuxFact]
    public void A_pipe_is_denied_without_waiting_for_its_other_end()
    {
        using var mkfifo = Process.Start("mkfifo", [_folder.PathOf("granted/pipe")]);
        mkfifo.WaitForExit();

        AssertDenied("pipe");
    }

    [Fact]
    public void Nothing_is_granted_by_default_and_a_folder_only_to_read()
    {
        var none = Execution.Of(new CpContext());
        var reader = Granted(new() { Folder = _folder.PathOf("granted") });

        AssertFails(none, 13, IoOpen(none, NoData, "sub/inside.txt"), "CPcodeData");
        AssertFails(reader, 13, IoOpen(reader, NoData, "sub/inside.txt", "w"), "AllowWrite");
        AssertFails(reader, 13, IoDelete(reader, NoData, "sub/inside.txt"), "AllowWrite");
        Assert.Equal("inside", ReadAll(reader, NoData, "sub/inside.txt"));
    }

    private void Link(string path, string target) => File.CreateSymbolicLink(_folder.PathOf(path), target);

    private void AssertDenied(string name)
    {
        Assert.All(["r", "w", "a"], mode => AssertFails(_execution, 13, IoOpen(_execution, NoData, name, mode), name));
        AssertFails(_execution, 13, CsvOpen(_execution, NoData, name), name);
        AssertFails(_execution, 13, IoDelete(_execution, NoData, name), name);
        Assert.Equal("outside", File.ReadAllText(Assert.Single(Directory.GetFiles(_folder.PathOf("granted-not")))));
    }
}
