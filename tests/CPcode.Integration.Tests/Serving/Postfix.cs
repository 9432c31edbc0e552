using System.Net;
using System.Net.Sockets;
using System.Text;

namespace CPcode.Integration.Tests.Serving;

/// <summary>Debian's Postfix on loopback, with the manual's settings. It delivers nothing, so its queue shows all that it accepted.</summary>
internal sealed class Postfix : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly int _port = Loopback.FreePort();

    public Postfix(int milterPort)
    {
        _folder.Write(
            "etc/main.cf",
            $"""
            compatibility_level = 3.6
            queue_directory = {_folder.PathOf("spool")}
            data_directory = {_folder.PathOf("data")}
            myhostname = mx.test
            inet_interfaces = 127.0.0.1
            inet_protocols = ipv4
            mynetworks = 127.0.0.0/8
            mydestination =
            alias_maps =
            smtpd_peername_lookup = no
            message_size_limit = 100000000
            {Texts.SettingsInManual("smtpd_milter_maps").Replace(":8891", $":{milterPort}", StringComparison.Ordinal)}
            """
        );
        _folder.Write(
            "etc/master.cf",
            $"""
            127.0.0.1:{_port} inet n - n - - smtpd
            cleanup unix n - n - 0 cleanup
            rewrite unix - - n - - trivial-rewrite
            proxymap unix - - n - - proxymap
            anvil unix - - n - 1 anvil

            """
        );
        Run("install", "-d", "-m", "755", ".", "spool");
        Run("install", "-d", "-o", "postfix", "data");
        Run("postfix", "-c", _folder.PathOf("etc"), "start");
        Loopback.WaitUntil(() => Loopback.IsListening(_port));
    }

    /// <summary>The bodies of the mails in <c>incoming</c> or <c>hold</c>. One that is still being written is no mail yet.</summary>
    public List<string> BodiesIn(string queue) =>
        [
            .. Directory
                .EnumerateFiles(_folder.PathOf($"spool/{queue}"), "*", SearchOption.AllDirectories)
                .Where(path =>
                    !OperatingSystem.IsWindows() && File.GetUnixFileMode(path).HasFlag(UnixFileMode.UserExecute)
                )
                .Select(path => Run("postcat", "-c", _folder.PathOf("etc"), "-b", path)),
        ];

    /// <summary>Sends a mail, and gives the first reply that refuses it, or else the last.</summary>
    public string Send(
        string headersAndBody,
        string[]? recipients = null,
        Action? midway = null,
        bool isIncoming = false
    )
    {
        // The manual lists only 127.0.0.1 of loopback's addresses, so another stands for the outside.
        using var client = new TcpClient(new IPEndPoint(IPAddress.Parse(isIncoming ? "127.0.0.2" : "127.0.0.1"), 0));
        client.Connect(IPAddress.Loopback, _port);
        using var replies = new StreamReader(client.GetStream(), Encoding.Latin1);
        var rcpt = (recipients ?? ["bob@example.org"]).Select(address => $"RCPT TO:<{address}>");
        var reply = replies.ReadLine()!;
        foreach (var command in (string[])["HELO test", "MAIL FROM:<ann@example.com>", .. rcpt, "DATA"])
        {
            reply = Ask(command);
            if (reply[0] is '4' or '5')
            {
                return reply;
            }
        }

        client.GetStream().Write(Encoding.UTF8.GetBytes(headersAndBody.ReplaceLineEndings("\r\n")));
        midway?.Invoke();
        reply = Ask("\r\n.");

        // A reply that broke out of its line would be taken for the answer to this.
        Assert.StartsWith("221", Ask("QUIT"), StringComparison.Ordinal);
        return reply;

        string Ask(string line)
        {
            client.GetStream().Write(Encoding.UTF8.GetBytes($"{line}\r\n"));
            return replies.ReadLine()!;
        }
    }

    public void Dispose()
    {
        // Postfix holds a lock on the file, which .NET would heed.
        var master = Run("cat", "spool/pid/master.pid");
        Run("sh", "-c", $"kill {master}");
        Loopback.WaitUntil(() => !Loopback.IsListening(_port));
        _folder.Dispose();
    }

    private string Run(string program, params string[] arguments) => Programs.Run(_folder.Root, program, arguments);
}
