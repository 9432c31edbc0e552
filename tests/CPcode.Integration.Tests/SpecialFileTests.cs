using System.Net.Sockets;

namespace CPcode.Integration.Tests;

public sealed class SpecialFileTests : IDisposable
{
    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [UnixFact]
    public void No_pipe_socket_or_device_among_files_or_scripts_is_opened()
    {
        _tool.Folder.Write("in/a.txt", "PRJ-14");
        _tool.Folder.Write(
            "rules/project.cpc",
            """DLP_PATTERNS = ["PRJ-[0-9]+"]; func list { return io_open("list.txt"); }"""
        );
        Programs.Run(
            _tool.Folder.Root,
            "mkfifo",
            "in/pipe",
            "rules/pipe.cpc",
            "rules/project.values",
            "rules/list.txt"
        );
        File.CreateSymbolicLink(_tool.Folder.PathOf("in/device"), "/dev/zero");
        File.CreateSymbolicLink(_tool.Folder.PathOf("rules/link.cpc"), "pipe.cpc");
        using var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        socket.Bind(new UnixDomainSocketEndPoint(_tool.Folder.PathOf("in/socket")));

        var scan = _tool.Run("scan", "in", "--rules", "rules", "--reveal");

        Assert.Equal((1, "in/a.txt:1:1: medium rules_project PRJ-14\n"), scan.Brief);
        Assert.Contains("4 files: 1 finding, 0 incomplete", scan.Errors, StringComparison.Ordinal);
        Assert.Equal(0, _tool.Run("fmt", "rules").ExitCode);
    }
}
