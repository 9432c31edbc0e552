using System.Diagnostics;
using System.Text;
using System.Text.Json;
using static CPcode.Content.Tests.SampleFiles;

namespace CPcode.Integration.Tests;

public sealed class ScanCommandTests : IDisposable
{
    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Fact]
    public void The_library_of_the_ready_rules_has_no_findings()
    {
        var library = Repository.PathOf($"src/CPcode.Cli/bin/{DotNet.Configuration}/net10.0/CPcode.Rules.dll");

        Assert.Equal((0, ""), _tool.Run("scan", library).Brief);
    }

    [Fact]
    public void The_tags_are_listed_with_how_many_rules_have_them()
    {
        var count = _tool.Run("rules", "--only", "cloud-keys").Output.Count(character => character == '\n');

        Assert.Contains($" {count}  cloud-keys\n", _tool.Run("rules", "--tags").Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("text")]
    [InlineData("jsonl")]
    [InlineData("sarif")]
    public void A_finding_is_masked_in_every_format_unless_it_is_revealed(string format)
    {
        _tool.Folder.Write("a.txt", $"pay {Tool.Card}");

        var (masked, revealed) = (
            _tool.Run("scan", "a.txt", "--format", format),
            _tool.Run("scan", "a.txt", "--format", format, "--reveal")
        );

        Assert.Equal((1, 1), (masked.ExitCode, revealed.ExitCode));
        Assert.Contains("*0366", masked.Output, StringComparison.Ordinal);
        Assert.DoesNotContain("4532", masked.Output + masked.Errors, StringComparison.Ordinal);
        Assert.Contains(Tool.Card, revealed.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void JSON_lines_have_the_promised_fields()
    {
        _tool.Folder.Write("in/a.txt", $"first\né {Tool.Card}");
        _tool.Folder.Write("in/b.pdf", "%PDF-1.7\n\0\0\0\0");

        var lines = _tool.Run("scan", "in", "--format", "jsonl").Lines;

        Assert.Equal(
            """{"type":"finding","path":"in/a.txt","rule":"payment-card","severity":"high","confidence":100,"part":"","line":2,"column":3,"text":"***************0366"}""",
            lines[0].GetRawText().Replace(@"\\", "/", StringComparison.Ordinal)
        );
        Assert.Equal(["type", "path", "part", "reason"], lines[1].EnumerateObject().Select(field => field.Name));
        Assert.Equal("incomplete", lines[1].GetProperty("type").GetString());
    }

    [Fact]
    public void SARIF_has_rules_results_and_what_was_left_unchecked()
    {
        _tool.Folder.Write("in/a #1.txt", Tool.Card);
        _tool.Folder.Write("in/b.pdf", "%PDF-1.7\n\0\0\0\0");

        var run = JsonElement.Parse(_tool.Run("scan", "in", "--format", "sarif").Output).GetProperty("runs")[0];

        var result = run.GetProperty("results")[0];
        var place = result.GetProperty("locations")[0].GetProperty("physicalLocation");
        Assert.Equal(
            "payment-card",
            run.GetProperty("tool")
                .GetProperty("driver")
                .GetProperty("rules")[result.GetProperty("ruleIndex").GetInt32()]
                .GetProperty("id")
                .GetString()
        );
        Assert.Equal(
            "in/a%20%231.txt 1",
            $"{place.GetProperty("artifactLocation").GetProperty("uri")} {place.GetProperty("region").GetProperty("startLine")}"
        );
        Assert.False(run.GetProperty("invocations")[0].GetProperty("executionSuccessful").GetBoolean());
    }

    [Theory]
    [InlineData(0, "write to a@shop.example", "scan -")]
    [InlineData(1, "write to a@shop.example", "scan - --all")]
    [InlineData(1, "write to a@shop.example", "scan - --only iban,email-address")]
    [InlineData(0, Tool.Card, "scan - --only iban")]
    [InlineData(3, "%PDF-1.7\n\0\0\0\0", "scan -")]
    [InlineData(2, "", "scan")]
    [InlineData(2, "", "scan missing.txt")]
    [InlineData(2, "", "scan - --only paymentcard")]
    [InlineData(2, "", "scan - --format xml")]
    [InlineData(2, "", "scan - --threads 0")]
    [InlineData(2, "", "scan - --revael")]
    [InlineData(2, "", "scan - --limit nestin=1")]
    [InlineData(2, "", "scan - --limit nesting")]
    [InlineData(2, "", "scan - --limit nesting=0")]
    [InlineData(2, "", "scan - --limit nesting=101")]
    [InlineData(2, "", "scan - --limit expanded-size=17179869185G")]
    [InlineData(2, "", "scan - --legacy-encoding nothing")]
    [InlineData(2, "", "nothing")]
    public void The_exit_status_says_what_happened(int status, string input, string command)
    {
        var result = _tool.Pipe(Encoding.UTF8.GetBytes(input), command.Split(' '));

        Assert.Equal(status, result.ExitCode);
        Assert.Equal(status == 2, result.Errors.StartsWith("cpcode: ", StringComparison.Ordinal));
    }

    [Fact]
    public void Many_threads_give_the_output_of_one()
    {
        for (var i = 0; i < 60; i++)
        {
            _tool.Folder.Write($"in/{i % 7}/.{i}.txt", new string(' ', i % 5 * 100_000) + Tool.Card);
        }

        var one = _tool.Run("scan", "in", "--threads", "1");

        Assert.Equal("60 files: 60 findings, 0 incomplete, 0 skipped\n", one.Errors);
        Assert.Equal(one.Output, _tool.Run("scan", "in", "--threads", "8").Output);
    }

    [UnixFact]
    public void What_cannot_be_read_gets_a_message_and_the_scan_goes_on()
    {
        _tool.Folder.Write("in/z.txt", Tool.Card);
        File.CreateSymbolicLink(_tool.Folder.PathOf("in/dangling"), "nowhere");
        File.CreateSymbolicLink(_tool.Folder.PathOf("in/itself"), "itself");
        Directory.CreateSymbolicLink(_tool.Folder.PathOf("in/loop"), ".");
        using (var makePipe = Process.Start("mkfifo", [_tool.Folder.PathOf("in/pipe")]))
        {
            makePipe.WaitForExit();
        }

        var result = _tool.Run("scan", "in", "--only", "payment-card");

        Assert.Collection(
            result.Output.TrimEnd().Split('\n'),
            line => Assert.Equal("in/dangling: incomplete: It cannot be read: the link leads nowhere.", line),
            line => Assert.Equal("in/itself: incomplete: It cannot be read. It is a loop of links.", line),
            line => Assert.StartsWith("in/loop: incomplete: The link makes a loop", line, StringComparison.Ordinal),
            line => Assert.StartsWith("in/z.txt:1:1: high payment-card", line, StringComparison.Ordinal)
        );
        Assert.Equal("5 files: 1 finding, 3 incomplete, 1 skipped\n", result.Errors);
    }

    [Theory]
    [InlineData("text", "calls.zip > 1.mp3: skipped: ")]
    [InlineData("jsonl", "\"type\":\"skipped\",\"path\":\"calls.zip\",\"part\":\"1.mp3\"")]
    [InlineData("html", "\"type\":\"skipped\",\"path\":\"calls.zip\",\"part\":\"1.mp3\"")]
    [InlineData("sarif", "\"level\": \"note\"")]
    public void Each_report_names_a_sound_that_was_not_checked(string format, string expected)
    {
        _tool.Folder.Write(
            "calls.zip",
            Content.Tests.SampleFiles.Zip(("1.mp3", [.. "ID3"u8, .. Content.Tests.SampleFiles.Noise(500)]))
        );

        var result = _tool.Run("scan", "calls.zip", "--format", format);

        Assert.Equal(0, result.ExitCode);
        Assert.Contains(expected, result.Output, StringComparison.Ordinal);
    }

    [UnixFact]
    public void A_file_name_cannot_drive_the_terminal_or_forge_a_line()
    {
        _tool.Folder.Write("in/\e[2J[red]\n\u202Ex", Tool.Card);

        Assert.Equal(
            @"in/\u001b[2J[red]\n\u202ex:1:1: high payment-card ***************0366" + "\n",
            _tool.Run("scan", "in").Output
        );
    }

    [UnixFact]
    public void Ctrl_C_ends_the_report_properly_and_is_not_clean()
    {
        _tool.Folder.Write("a.txt", Tool.Card);
        _tool.HeedsInterrupt = true;
        using var scan = _tool.Start("scan", "a.txt", "-", "--format", "jsonl");
        scan.StandardOutput.ReadLine();

        using var interrupt = Process.Start("sh", ["-c", $"kill -INT {scan.Id}"]);

        Programs.WaitForExit(scan);
        Assert.Contains(
            """{"type":"incomplete","path":"","part":"","reason":"The scan was canceled."}""",
            scan.StandardOutput.ReadToEnd(),
            StringComparison.Ordinal
        );
        Assert.Equal(130, scan.ExitCode);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("latin1")]
    public void Redact_changes_nothing_but_the_findings(string encodingName)
    {
        var encoding = Encoding.GetEncoding(encodingName);

        var result = _tool.Pipe(
            [.. encoding.Preamble, .. encoding.GetBytes($"Zürich café\r\n{Tool.Card}\r\n")],
            "redact",
            "-",
            "--style",
            "last-four",
            "--legacy-encoding",
            "latin1"
        );

        Assert.Equal(
            [.. encoding.Preamble, .. encoding.GetBytes("Zürich café\r\n***************0366\r\n")],
            result.Bytes
        );
    }

    [Fact]
    public async Task Redact_follows_its_input_line_by_line()
    {
        using var process = _tool.Start("redact", "-", "--follow", "--style", "placeholder");

        Assert.Equal("name,ssn", await Send("name,ssn"));
        Assert.Equal("Ann,[us-ssn-1]", await Send("Ann,536904399"));
        Assert.Equal("Bob,[us-ssn-2]", await Send("Bob,536904398"));
        process.StandardInput.Close();
        Programs.WaitForExit(process);
        Assert.Equal(1, process.ExitCode);

        async Task<string?> Send(string line)
        {
            await process.StandardInput.WriteAsync(line + "\n");
            return await process.StandardOutput.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(2));
        }
    }

    [Theory]
    [InlineData("<html><p>Pay <b>4532 0151</b> 1283 0366</p>", "<html><p>Pay <b>*********</b>**********</p>")]
    [InlineData(
        "<html>é 4532\n  <x-y>&#48;151</x-y>\n  1283\n  0366.",
        "<html>é ****\n  <x-y>****</x-y>\n  ****\n  ****."
    )]
    [InlineData("BEGIN:VCARD\nNOTE:4532 01\n 51 12\n 83 0366\n", "BEGIN:VCARD\nNOTE:**** **\n ** **\n ** ****\n")]
    public void Redact_hides_a_value_that_markup_or_folding_parts(string text, string redacted) =>
        Assert.Equal((1, redacted), _tool.Pipe(Utf8(text), "redact", "-").Brief);

    [Fact]
    public void Redact_writes_nothing_if_a_parted_secret_stands_again()
    {
        var card = Utf8("BEGIN:VCARD\nNOTE:password=xK9#mQ\n 2vLp8w\nTITLE:xK9#mQ2vLp8w\n");

        Assert.Equal((3, ""), _tool.Pipe(card, "redact", "-").Brief);
    }

    [Fact]
    public void A_comment_allows_a_finding_on_its_own_line_of_HTML()
    {
        var page = Utf8($"<html>\n<p>\n{Tool.Card} <!-- cpcode:allow -->\n</p>\n<p title='SSN 536-90-4399'>");

        var result = _tool.Pipe(page, "scan", "-", "--allow-comments", "--format", "jsonl");

        Assert.Equal([5], result.Lines.Select(line => line.GetProperty("line").GetInt32()));
    }

    [Fact]
    public void Redact_refuses_a_format_that_it_cannot_rewrite()
    {
        var result = _tool.Pipe(Gzip(Encoding.UTF8.GetBytes(Tool.Card)), "redact", "-");

        Assert.Equal((3, ""), result.Brief);
        Assert.Contains("cannot rewrite", result.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void Redact_writes_nothing_of_a_file_that_a_scan_skips()
    {
        byte[] program = [.. "ID3"u8, .. Noise(300)];
        var page = _tool.Pipe(
            Utf8($"<html><a href=\"data:;base64,{Convert.ToBase64String(program)}\">a</a></html>"),
            "redact",
            "-"
        );

        Assert.Equal((3, ""), _tool.Pipe(program, "redact", "-").Brief);
        Assert.Equal((3, ""), _tool.Pipe(program, "redact", "-", "--follow").Brief);
        Assert.Equal((3, ""), page.Brief);
        Assert.Contains("data URI 1", page.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void Redact_does_not_write_what_came_into_the_file_after_its_scan()
    {
        const int ChangedAt = 3_000_000;
        var text = Repeat("Nothing to see in here.\n", 150_000);
        var path = _tool.Folder.Write("app.log", text);
        using var process = _tool.Start("redact", path);

        // The first output shows that the scan is over. The tool then waits, since the pipe is full.
        Assert.Equal('N', process.StandardOutput.Peek());
        using (var file = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite))
        {
            file.Position = ChangedAt;
            file.Write(Utf8($" {Tool.Card}\n"));
        }

        var output = process.StandardOutput.ReadToEnd();
        Programs.WaitForExit(process);

        Assert.Equal(2, process.ExitCode);
        Assert.InRange(output.Length, 1, ChangedAt);
        Assert.StartsWith(output, text, StringComparison.Ordinal);
    }

    [Fact]
    public void Redact_masks_a_finding_that_escapes_hide_and_keeps_other_escapes()
    {
        Assert.Equal(
            (1, @"\u0022[payment-card]"),
            _tool.Pipe(Utf8($@"\u0022{Tool.Card.Replace(" ", "%20")}"), "redact", "-", "--style", "rule-name").Brief
        );
        Assert.Equal(
            (1, @"\u0022123456789, [payment-card]"),
            _tool.Pipe(Utf8($@"\u0022123456789, {Tool.Card}"), "redact", "-", "--style", "rule-name").Brief
        );
    }

    [Fact]
    public void The_legacy_encoding_serves_scan_and_redact()
    {
        var dos = EncodingNamed("ibm850");
        var text = dos.GetBytes($"Zürich {Tool.Card.Replace(' ', '\u00A0')}");

        Assert.Equal(1, _tool.Pipe(text, "scan", "-", "--legacy-encoding", "ibm850").ExitCode);
        Assert.Equal(
            dos.GetBytes("Zürich [payment-card]"),
            _tool.Pipe(text, "redact", "-", "--legacy-encoding", "ibm850", "--style", "rule-name").Bytes
        );
    }
}
