using static CPcode.Content.Tests.SampleFiles;

namespace CPcode.Integration.Tests;

/// <summary>Rules see the recipients of a mail that lies within an archive.</summary>
public sealed class InnerMailTests : IDisposable
{
    private const string GoesToRival = """regexec("@rival\.example", cat(global:DESTS))""";

    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Fact]
    public void Run_sees_the_recipients_of_all_the_mails()
    {
        _tool.Folder.Write("rival.cpc", $"func run {{ return {GoesToRival}; }}");
        _tool.Folder.Write("out.zip", Zip(("a.eml", MailTo("buyer@rival.example")), ("b.eml", MailTo("bo@x.example"))));
        _tool.Folder.Write("in.zip", Zip(("b.eml", MailTo("bo@x.example"))));

        Assert.Equal(1, _tool.Run("scan", "out.zip", "--rules", "rival.cpc").ExitCode);
        Assert.Equal(0, _tool.Run("scan", "in.zip", "--rules", "rival.cpc").ExitCode);
    }

    [Fact]
    public void Validate_sees_those_of_the_mail_that_holds_the_hit()
    {
        _tool.Folder.Write("rival.cpc", $"DLP_KEYWORDS = [\"prices\"];\nfunc validate {{ return {GoesToRival}; }}");
        _tool.Folder.Write("out.zip", Zip(("a.eml", MailTo("buyer@rival.example")), ("b.eml", MailTo("bo@x.example"))));

        var result = _tool.Run("scan", "out.zip", "--rules", "rival.cpc");

        Assert.StartsWith(
            "out.zip > a.eml > body",
            Assert.Single(result.Output.Trim().Split('\n')),
            StringComparison.Ordinal
        );
    }

    private static byte[] MailTo(string address) =>
        Utf8($"From: ann@x.example\nTo: {address}\nSubject: Hi\n\nOur prices\n");
}
