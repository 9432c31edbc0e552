namespace CPcode.Rules.Tests;

public sealed class ContactTests
{
    private static readonly CpScanner Scanner = new(
        ReadyRules.All.Where(rule => rule.Name is "email-address" or "ip-address")
    );

    [Theory]
    [InlineData(
        "Anna <anna.neil@shop.example>, 'bo_b@mail.shop.example'.",
        "anna.neil@shop.example bo_b@mail.shop.example"
    )]
    [InlineData("\"To:\\nanna@shop.example\"", "anna@shop.example")]
    [InlineData(
        "from 10.0.0.1-10.0.0.9, 192.0.2.0/24 and 198.51.100.7:443.",
        "10.0.0.1 10.0.0.9 192.0.2.0 198.51.100.7"
    )]
    [InlineData("peer 2001:db8::7: connection reset", "2001:db8::7")]
    [InlineData("[2001:0DB8:0:0:8:800:200C:417A]:80 and [::1]:80", "2001:0DB8:0:0:8:800:200C:417A ::1")]
    [InlineData("client ::ffff:192.0.2.1 left", "::ffff:192.0.2.1")]
    [InlineData("2001:db8:1:2:3:4:5:6:7:8 and 1.2.3.4.5", "")]
    public void A_finding_is_exactly_the_address(string text, string addresses) =>
        Assert.Equal(addresses, string.Join(' ', Scanner.Scan(text).Findings.Select(finding => finding.Text)));
}
