namespace CPcode.Integration.Tests;

public sealed class MailSampleTests
{
    [Fact]
    public void The_sample_checks_its_own_messages()
    {
        var output = DotNet.RunSample("MailCheck").Succeeded();

        Assert.Equal(
            """
            lunch.eml: clean
            price-list.eml: held: buying@EU.Rival.example is at a competitor
            refund.eml: flagged: a card number that ends in 1111
            1 clean, 2 with findings, 0 incomplete

            """,
            output
        );
    }

    [Fact]
    public void What_the_sample_cannot_read_is_incomplete_and_not_clean()
    {
        using var folder = new TemporaryFolder();
        var attachment = folder.Write("scan.eml", "To: a@shop.example\nContent-Type: application/pdf\n\n%PDF");

        var output = DotNet
            .RunSample("MailCheck", attachment, folder.Write("junk.eml", "\0\0\0"), folder.PathOf("missing.eml"))
            .Succeeded();

        Assert.StartsWith("scan.eml: incomplete: application/pdf was not read\n", output, StringComparison.Ordinal);
        Assert.EndsWith("0 clean, 0 with findings, 3 incomplete\n", output, StringComparison.Ordinal);
    }
}
