using static CPcode.Content.Tests.SampleFiles;

namespace CPcode.Integration.Tests.Serving;

/// <summary>What some clients or parsers do must not cost the others their verdicts.</summary>
public sealed class OverloadTests
{
    private const long Cap = 512 << 20;
    private const string AsBase64 = "Content-Type: application/pdf\r\nContent-Transfer-Encoding: base64\r\n";

    private static readonly Protocol[] Protocols = Enum.GetValues<Protocol>();

    [Fact]
    public async Task Silent_clients_take_no_turn_and_are_hung_up_on()
    {
        using var server = new Server(key: null, "--limit", "concurrency=8");
        List<Caller> silent = [];
        foreach (var protocol in Protocols)
        {
            // So much has come that Kestrel's least rate would allow minutes of silence.
            var request = Caller.RequestFor(protocol, Texts.Clean(200_000));
            for (var count = 0; count < 20; count++)
            {
                silent.Add(await server.CallAsync(protocol, request.AsMemory(0, count == 0 ? 0 : 150_000)));
            }
        }

        Loopback.WaitUntil(() => server.Metric("cpcode_held_bytes") > 5_000_000);
        await AssertSmallWorkIsDoneAsync(server);

        // An idle connection for HTTP holds nothing, and is Kestrel's to end.
        await Task.WhenAll(silent.Skip(1).Select(caller => caller.ReadVerdictAsync()));
        Assert.All(silent[1..20], caller => Assert.StartsWith("HTTP/1.1 408", caller.Answer, StringComparison.Ordinal));
        Assert.All(silent[20..], caller => Assert.Equal(nameof(EndOfStreamException), caller.Answer));
        Loopback.WaitUntil(() => server.Metric("cpcode_held_bytes") == 0);
        silent.ForEach(caller => caller.Dispose());
    }

    [LinuxFact]
    public async Task Small_work_passes_long_documents_which_end_when_their_clients_leave()
    {
        using var server = new Server(
            new Tool { HeapCap = Cap },
            readsOutput: true,
            "--limit",
            "read-seconds=600",
            "--limit",
            "check-seconds=600"
        );
        List<Caller> waiting = [];
        foreach (var protocol in Protocols.Concat(Protocols))
        {
            waiting.Add(await server.CallAsync(protocol, EndlessRequest(protocol)));
        }

        Loopback.WaitUntil(() => server.Metric("cpcode_checks", "document") == waiting.Count);
        await AssertSmallWorkIsDoneAsync(server);
        Assert.Equal(
            Verdict.Blocked,
            await server.AskAsync(Protocol.Http, Gzip(Utf8(Tool.Card)), "Content-Encoding: gzip\r\n")
        );
        Assert.Equal(waiting.Count, server.Metric("cpcode_checks", "document"));

        waiting.ForEach(caller => caller.Dispose());

        Loopback.WaitUntil(() => server.Metric("cpcode_decisions_total", "abandoned") == waiting.Count);
        Assert.Equal(Verdict.Blocked, await server.AskAsync(Protocol.Icap, Zip(("a.txt", Utf8(Tool.Card)))));
    }

    [Fact]
    public async Task A_check_that_starts_again_in_a_costlier_lane_gives_the_same_verdict()
    {
        using var server = new Server(new Tool { HeapCap = 256 << 20 }, readsOutput: true);
        var zip = Zip(("a.txt", Utf8(Tool.Card)));
        using var holder = await server.CallAsync(Protocol.Http, EndlessRequest(Protocol.Http));
        Loopback.WaitUntil(() => server.Metric("cpcode_checks", "document") == 1);
        Task<Verdict>[] verdicts =
        [
            server.AskAsync(Protocol.Http, Utf8($"file: {Convert.ToBase64String(zip)}")),
            server.AskAsync(Protocol.Icap, zip),
            server.AskAsync(Protocol.Milter, Utf8(Base64(zip)), AsBase64),
        ];
        Loopback.WaitUntil(() =>
            server.Metric("cpcode_checks", "document") == 4 || verdicts.Any(one => one.IsCompleted)
        );

        holder.Dispose();

        Assert.All(await Task.WhenAll(verdicts), verdict => Assert.Equal(Verdict.Blocked, verdict));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Bodies_beyond_the_memory_get_a_verdict_or_a_logged_refusal(bool isCompressed)
    {
        using var server = new Server(new Tool { HeapCap = Cap }, readsOutput: true);
        byte[] text =
        [
            .. isCompressed ? Utf8(Repeat("and so on \n", 4_700_000)) : Texts.Clean(20_000_000),
            .. Utf8($" {Tool.Card}"),
        ];
        var (body, headers) = isCompressed ? (Gzip(text), "Content-Encoding: gzip\r\n") : (text, "");
        var request = Caller.RequestFor(Protocol.Http, body, headers);

        var verdicts = await Task.WhenAll(
            Enumerable
                .Range(0, isCompressed ? 6 : 24)
                .Select(async _ =>
                {
                    using var caller = await server.CallAsync(Protocol.Http, request);
                    return await caller.ReadVerdictAsync();
                })
        );

        Assert.Contains(Verdict.Blocked, verdicts);
        Assert.All(verdicts, verdict => Assert.True(verdict is Verdict.Blocked or Verdict.TryLater, $"{verdict}"));
        Loopback.WaitUntil(() => server.Metric("cpcode_held_bytes") == 0);
        Assert.Equal(verdicts.Length, server.Metric("cpcode_decisions_total"));
        Assert.False(server.Running.HasSaid("memory"), server.Running.Output);
    }

    [LinuxFact]
    public async Task A_killed_parser_asks_for_another_try()
    {
        using var server = new Server();
        foreach (var protocol in Protocols)
        {
            using var caller = await server.CallAsync(protocol, EndlessRequest(protocol));
            var verdict = caller.ReadVerdictAsync();
            Loopback.WaitUntil(() =>
            {
                ChildProcesses.Of(server.Running.Process).ForEach(ChildProcesses.Kill);
                return verdict.IsCompleted;
            });

            Assert.Equal(Verdict.TryLater, await verdict);
            Assert.Contains("The parser crashed", caller.Answer, StringComparison.Ordinal);
        }

        await AssertSmallWorkIsDoneAsync(server);
    }

    [LinuxFact]
    public async Task Reloads_of_a_large_table_free_the_old_one()
    {
        var tool = new Tool { HeapCap = 256 << 20 };
        tool.Folder.Write(
            "rules/known.cpc",
            """
            DLP_PATTERNS = ["K[0-9]{7}"];
            $table = csv_open("known.csv");
            $row = 0;
            while ($row < csv_getrows($table)) {
                KNOWN[csv_getval($table, $row, 0)] = 1;
                $row = $row + 1;
            }
            csv_close($table);
            func validate { return KNOWN[$1]; }
            """
        );
        tool.Folder.Write(
            "rules/known.csv",
            string.Concat(Enumerable.Range(0, 150_000).Select(id => $"K{id:D7},a customer's name {id}\n"))
        );
        using var server = new Server(tool, readsOutput: true);
        List<double> assemblies = [];

        for (var count = 0; count < 8; count++)
        {
            server.Reload(() => server.Signal("HUP"));
            Assert.Equal(Verdict.Blocked, await server.AskAsync(Protocol.Http, Utf8("Of K0149999 we know")));
            assemblies.Add(server.Metric("dotnet_assembly_count"));
        }

        Loopback.WaitUntil(
            () => server.Metric("dotnet_assembly_count") <= assemblies[1],
            () => string.Join(' ', assemblies)
        );
    }

    private static byte[] EndlessRequest(Protocol protocol) =>
        protocol == Protocol.Milter
            ? Caller.RequestFor(protocol, Utf8(Base64(Texts.EndlessPdf())), AsBase64)
            : Caller.RequestFor(protocol, Texts.EndlessPdf());

    private static async Task AssertSmallWorkIsDoneAsync(Server server)
    {
        foreach (var protocol in Protocols)
        {
            Assert.Equal(Verdict.Passed, await server.AskAsync(protocol, Utf8("Hello")));
            Assert.Equal(Verdict.Blocked, await server.AskAsync(protocol, Utf8(Tool.Card)));
        }
    }
}
