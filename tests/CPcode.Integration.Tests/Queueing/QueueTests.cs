using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using static CPcode.Content.Tests.SampleFiles;

namespace CPcode.Integration.Tests.Queueing;

public sealed class QueueTests
{
    [NeedsFact("nats-server")]
    public async Task Each_report_is_that_of_a_scan_on_one_machine_and_nothing_stays_on_the_server()
    {
        await using var cluster = await Cluster.StartAsync(files: 700);
        var folder = cluster.Tool.Folder;
        folder.Write("share/many.txt", string.Concat(Enumerable.Repeat($"card {Tool.Card}\n", 12_000)));
        folder.Write(
            "share/é \n.zip",
            Zip(("a.bin", Noise(1000)), ("b.png", Png), ("c.txt", Utf8($"{Tool.Card} cpcode:allow")))
        );
        folder.Write("share/left.out", Tool.Card);
        File.CreateSymbolicLink(folder.PathOf("share/broken"), "nowhere");
        Directory.CreateSymbolicLink(folder.PathOf("mounted"), "share");
        cluster.StartServer();
        cluster.StartWorker("mounted", "--reveal");
        string[][] runs =
        [
            ["--exclude", "*.out", "--pictures", "incomplete"],
            ["--format", "sarif", "--limit", "findings=100"],
            ["--format", "jsonl", "--reveal", "--min-confidence", "90"],
        ];

        Assert.All(runs, options => Assert.Equal(cluster.ScanAlone(options), cluster.StartScan(options).Finish()));

        Loopback.WaitUntil(() => cluster.StoredFiles().Length == 0);
    }

    [NeedsFact("nats-server")]
    public async Task A_worker_reads_nothing_outside_its_root_and_refuses_other_rules()
    {
        await using var cluster = await Cluster.StartAsync(files: 0);
        cluster.Tool.Folder.Write("private/a.txt", Tool.Card);
        cluster.Tool.Folder.Write("share/b.txt", "Hello");
        Directory.CreateSymbolicLink(cluster.Tool.Folder.PathOf("share/link"), "../private");
        cluster.StartServer();

        var scan = cluster.StartScan();
        scan.WaitFor("Waiting for a worker. Start one");
        cluster.StartWorker("share", "--only", "pci").WaitFor("Refusing");
        scan.WaitFor("Waiting for a worker. One refuses this scan.");
        cluster.StartWorker();

        Assert.Equal(
            (3, "share/link/a.txt: incomplete: It lies outside the worker's root, and was not read.\n"),
            scan.Finish()
        );
    }

    [NeedsFact("nats-server")]
    public async Task It_logs_in_over_TLS_and_shows_no_password()
    {
        await using var cluster = await Cluster.StartAsync(files: 10);
        var password = Guid.NewGuid().ToString("N");
        var (certificate, key) = WriteCertificate(cluster.Tool.Folder);
        cluster.StartServer("--user", "ann", "--pass", password, "--tls", "--tlscert", certificate, "--tlskey", key);
        cluster.Tool.Variables["NATS_CA"] = certificate;

        var refused = cluster.Tool.Run(
            "scan",
            "share",
            "--queue",
            cluster.Url.Replace("//", "//ann:not-this-one@", StringComparison.Ordinal)
        );
        (cluster.Tool.Variables["NATS_USER"], cluster.Tool.Variables["NATS_PASSWORD"]) = ("ann", password);
        cluster.StartWorker();

        Assert.Equal((2, false), (refused.ExitCode, refused.Errors.Contains("not-this-one", StringComparison.Ordinal)));
        Assert.Contains("Authorization Violation", refused.Errors, StringComparison.Ordinal);
        Assert.Equal(cluster.ScanAlone(), cluster.StartScan().Finish());
    }

    [Theory]
    [InlineData("-", "neither standard input nor")]
    [InlineData("in/a.txt", "needs --root")]
    [InlineData("in --root in/inner", "is not within --root")]
    [InlineData("in --write-baseline known.json", "needs --reveal")]
    [InlineData("in", "cannot be reached")]
    public void A_scan_that_workers_cannot_do_is_wrong_usage(string arguments, string reason)
    {
        using var tool = new Tool();
        tool.Folder.Write("in/a.txt", "Hello");

        var result = tool.Run(["scan", "--queue", $"nats://127.0.0.1:{Loopback.FreePort()}", .. arguments.Split(' ')]);

        Assert.Equal((2, ""), result.Brief);
        Assert.Contains(reason, result.Errors, StringComparison.Ordinal);
    }

    private static (string Certificate, string Key) WriteCertificate(TemporaryFolder folder)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var (request, names) = (
            new CertificateRequest("CN=test", key, HashAlgorithmName.SHA256),
            new SubjectAlternativeNameBuilder()
        );
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        using var certificate = request.CreateSelfSigned(
            DateTimeOffset.UtcNow.AddDays(-1),
            DateTimeOffset.UtcNow.AddDays(1)
        );
        return (
            folder.Write("server.crt", certificate.ExportCertificatePem()),
            folder.Write("server.key", key.ExportPkcs8PrivateKeyPem())
        );
    }
}
