using static CPcode.Content.Tests.SampleFiles;

namespace CPcode.Integration.Tests;

public sealed class LargeRedactionTests
{
    private const string Line = $"héllo {Tool.Card}\n";
    private const string Redacted = "héllo *******************\n";

    [Fact]
    public void Any_number_of_findings_is_redacted_in_a_small_heap()
    {
        using var tool = new Tool { HeapCap = 96 << 20 };
        tool.Folder.Write("app.log", Repeat(Line, 600_000));

        var result = tool.Run("redact", "app.log");

        Assert.Equal((1, ""), (result.ExitCode, result.Errors));
        Assert.Equal(Repeat(Redacted, 600_000), result.Output);
    }

    [Fact]
    public void Writing_nothing_has_the_status_3_also_with_findings()
    {
        using var tool = new Tool();

        Assert.Equal((3, ""), tool.Pipe(Utf8(Line + Line), "redact", "-", "--limit", "findings=1").Brief);
    }

    [UnixFact]
    public void A_log_that_grows_is_written_up_to_its_last_whole_line()
    {
        using var tool = new Tool();
        using var log = new FileStream(
            tool.Folder.PathOf("app.log"),
            FileMode.Create,
            FileAccess.Write,
            FileShare.ReadWrite,
            bufferSize: 0
        );

        // Each write ends within the é.
        var line = Utf8(Line);
        log.Write([.. line, .. line[..2]]);
        using var redact = new RunningTool(tool, "redact", "app.log");
        while (!redact.Process.WaitForExit(20))
        {
            log.Write([.. line[2..], .. line[..2]]);
        }

        var (status, output) = redact.Finish();
        Assert.Equal((1, ""), (status, output.Replace(Redacted, "", StringComparison.Ordinal)));
        Assert.NotEmpty(output);
    }
}
