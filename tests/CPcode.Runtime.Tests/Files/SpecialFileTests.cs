using System.Diagnostics;
using CPcode.Files;

namespace CPcode.Runtime.Tests.Files;

public sealed class SpecialFileTests
{
    [LinuxFact]
    public void Without_the_help_of_the_system_no_pipe_or_device_passes_for_a_file()
    {
        using var folder = new TemporaryFolder();
        using var mkfifo = Process.Start("mkfifo", [folder.PathOf("pipe")]);
        mkfifo.WaitForExit();
        var link = File.CreateSymbolicLink(folder.PathOf("link"), "pipe").FullName;
        string[] special = [folder.PathOf("pipe"), link, "/dev/zero"];
        string[] ordinary = [folder.Write("a.txt", "a"), folder.Root, folder.PathOf("missing")];

        Assert.All(special, path => Assert.Equal((FileKind.Special, FileKind.EmptyOrSpecial), Kinds(path)));
        Assert.All(ordinary, path => Assert.Equal((FileKind.Ordinary, FileKind.Ordinary), Kinds(path)));
        Assert.Equal((FileKind.Ordinary, FileKind.EmptyOrSpecial), Kinds(folder.Write("empty.txt", "")));
    }

    private static (FileKind Asked, FileKind ByLength) Kinds(string path) =>
        (SpecialFiles.KindOf(path), SpecialFiles.KindByLength(path));
}
