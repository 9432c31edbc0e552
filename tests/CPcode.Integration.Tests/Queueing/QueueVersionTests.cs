using System.Net;
using System.Net.Sockets;

namespace CPcode.Integration.Tests.Queueing;

/// <summary>These names are all that releases must agree on: the stream's, its subjects, and the order's field "Version".</summary>
public sealed class QueueVersionTests
{
    [NeedsFact("nats-server")]
    public async Task A_worker_refuses_the_scan_of_another_release_and_tells_it_why()
    {
        const string Stream =
            """{"name":"CPCODE_1","subjects":["cpcode.scan.1.>"],"description":"{\"Settings\":7,\"Version\":\"9.0.0\"}"}""";
        await using var cluster = await Cluster.StartAsync(files: 1);
        cluster.StartServer();
        using var client = new TcpClient { ReceiveTimeout = 600_000 };
        await client.ConnectAsync(IPAddress.Loopback, new Uri(cluster.Url).Port);
        using var reader = new StreamReader(client.GetStream());
        await using var writer = new StreamWriter(client.GetStream()) { AutoFlush = true, NewLine = "\r\n" };
        await writer.WriteLineAsync("CONNECT {}\r\nSUB cpcode.news.1 1\r\nSUB answer 2");
        await writer.WriteLineAsync($"PUB $JS.API.STREAM.CREATE.CPCODE_1 answer {Stream.Length}\r\n{Stream}");

        cluster.StartWorker().WaitFor("Refusing CPCODE_1.");

        Assert.StartsWith(
            $"One refuses this scan. The scan has version 9.0.0 of the tool, and the worker {PackageFeed.Version}",
            NextNews(reader),
            StringComparison.Ordinal
        );
    }

    private static string? NextNews(StreamReader reader)
    {
        var line = reader.ReadLine();
        while (line is not null && !line.StartsWith("MSG cpcode.news.1 ", StringComparison.Ordinal))
        {
            line = reader.ReadLine();
        }

        return reader.ReadLine();
    }
}
