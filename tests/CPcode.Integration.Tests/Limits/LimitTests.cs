using CPcode.Content.Tests.Pdf;
using static CPcode.Content.Tests.Office.PackageBuilder;
using static CPcode.Content.Tests.SampleFiles;
using static CPcode.Integration.Tests.Limits.HostileFiles;

namespace CPcode.Integration.Tests.Limits;

public sealed class LimitTests(HostileScans scans) : IClassFixture<HostileScans>
{
    public static TheoryData<string> Names() => [.. ByDefault.Keys, .. ByOption.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_hostile_file_is_scanned_whole_or_is_incomplete_with_its_cause(string name)
    {
        var (file, lines) = (ByDefault.GetValueOrDefault(name) ?? ByOption[name], scans.LinesOf(name));
        var reasons = string.Join(
            '\n',
            lines
                .Select(line => line.TryGetProperty("reason", out var reason) ? reason.GetString() : null)
                .OfType<string>()
                .Distinct()
        );

        Assert.True(
            file.Cause is null ? reasons.Length == 0 : reasons.Contains(file.Cause, StringComparison.Ordinal),
            $"The reasons are: {reasons}"
        );
        Assert.Equal(file.IsCardFound, lines.Exists(line => line.GetProperty("type").ValueEquals("finding")));
        Assert.All(lines, line => Assert.InRange(line.GetProperty("part").GetString()!.Length, 0, 1000));
    }

    [Fact]
    public void A_file_that_fills_the_memory_costs_no_other_its_result()
    {
        using var tool = new Tool { HeapCap = 32 << 20 };
        var hog = Excel("")
            .With("xl/s.xml", $"<sst xmlns='http://purl.oclc.org/ooxml/'>{Times(1_000_000, "<si>a</si>")}</sst>")
            .Build();
        for (var i = 0; i < 40; i++)
        {
            tool.Folder.Write($"in/{i}", i == 1 ? hog : Utf8($"<html>{new string('x', 300_000)} {Tool.Card}"));
        }

        var result = tool.Run("scan", "in", "--only", "payment-card", "--threads", "3");

        Assert.Contains(
            $"{Path.Join("in", "1")}: incomplete: The file is too large for the memory.\n",
            result.Output,
            StringComparison.Ordinal
        );
        Assert.Equal("40 files: 39 findings, 1 incomplete, 0 skipped\n", result.Errors);
    }

    [Fact]
    public void A_pipe_that_fills_the_memory_is_not_read_again()
    {
        using var tool = new Tool { HeapCap = 32 << 20 };

        var result = tool.Pipe(Gzip(Utf8($"<html>{new string('x', 20_000_000)}")), "scan", "-");

        Assert.Equal((3, "-: incomplete: The file is too large for the memory.\n"), result.Brief);
    }

    [Fact]
    public void A_PDF_that_would_never_end_is_stopped()
    {
        using var tool = new Tool { HeapCap = HostileScans.HeapCap };
        var forks = Enumerable.Range(8, 60).Select(next => $"<</Kids[{next} 0 R {next} 0 R]>>");
        var file = Zip(
            ("a.pdf", new PdfBuilder { Catalog = "/Names<</Dests 7 0 R>>", Objects = [.. forks, "<<>>"] }.Build()),
            ("b.txt", Utf8(Tool.Card))
        );

        var result = tool.Pipe(file, "scan", "-", "--limit", "read-seconds=2");

        Assert.Equal(
            (
                1,
                "- > b.txt:1:1: high payment-card ***************0366\n- > a.pdf: incomplete: The file was not read within 2 s. --limit read-seconds=N raises the limit.\n"
            ),
            result.Brief
        );
    }

    [Fact]
    public void A_script_is_told_of_the_option_that_lifts_its_limit()
    {
        using var tool = new Tool();
        tool.Folder.Write("data", "some text");
        tool.Folder.Write(
            "limits.cpc",
            """
            COUNT = 0;
            while (COUNT < 5) COUNT = COUNT + 1;
            func down { return $1 > 0 ? down($1 - 1) + 1 : 0; }
            func use {
                $l = 1;
                $s = "ab";
                while (strlen(cat($l)) < 9) $l = [$l];
                while (strlen($s) < 9000) $s = cat($s, $s);
                return [down(5), regexec("b[cd]", $s), strlen(global:BODY), io_read(io_open($1)), io_open($1)];
            }
            """
        );
        (string Options, string Advice)[] cases =
        [
            ("--ticks 9", "--ticks N"),
            ("--limit initializer-ticks=2", "--limit initializer-ticks=N"),
            ("--limit work=1", "--limit work=N"),
            ("--limit call-depth=2", "--limit call-depth=N"),
            ("--limit value-nesting=2", "--limit value-nesting=N"),
            ("--limit value-size=1K", "--limit value-size=N"),
            ("--limit text-size=2 --message data", "--limit text-size=N"),
            ("--limit data-file-size=2 --allow-folder .", "--limit data-file-size=N"),
            ("--limit handles=1 --allow-folder .", "--limit handles=N"),
            ("--ticks 5000", "--allow-folder"),
        ];

        Assert.All(cases, test =>
        {
            var result = tool.Run(["run", "limits.cpc", "--call", "use", "data", .. test.Options.Split(' ')]);
            Assert.True(result.Output.Contains(test.Advice, StringComparison.Ordinal), result.Output + result.Errors);
            Assert.DoesNotContain("Cp", result.Output, StringComparison.Ordinal);
        });
    }

    [Fact]
    public void The_libraries_take_the_greatest_value_of_each_limit()
    {
        using var tool = new Tool();
        const string Greatest =
            "nesting=100 entries=2147483647 expanded-size=9223372036854775807 expansion-ratio=2147483647 buffer-size=2147483647 read-seconds=86400 "
            + "text-size=512M findings=2147483647 initializer-ticks=9223372036854775807 call-depth=2147483647 value-nesting=256 value-size=9223372036854775807 "
            + "work=9223372036854775807 data-file-size=512M handles=2147483647 fetch-seconds=86400";
        var file = Nest(100, Gzip);

        var result = tool.Pipe(
            file,
            ["scan", "-", .. Greatest.Split(' ').SelectMany(limit => new[] { "--limit", limit })]
        );

        Assert.Equal("1 file: 1 finding, 0 incomplete, 0 skipped\n", result.Errors);
    }
}
