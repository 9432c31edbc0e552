using static CPcode.Content.Tests.Scanned;

namespace CPcode.Content.Tests;

public sealed class RecipientTests
{
    [Theory]
    [InlineData("To: a@x.example; b@y.example")]
    [InlineData("To: a@x.example b@y.example")]
    [InlineData("To: Ann <a@x.example>; Bob <b@y.example>;")]
    [InlineData("To: Ann <a@x.example, Bob b@y.example>")]
    [InlineData("To: Ann a@x.example,\n\tBob b@y.example")]
    [InlineData("To: <a@x.example><b@y.example>")]
    [InlineData("To: a@x.example <b@y.example>")]
    [InlineData("To: Team: a@x.example;, Others: b@y.example")]
    [InlineData("To: Smith, Ann <a@x.example>, \"Jones, Bob\" <b@y.example>")]
    [InlineData("To: \"Ann <a@x.example>, \"Bob\" <b@y.example>")]
    [InlineData("To: a@x.example (Ann, b@y.example")]
    [InlineData("To: 'a@x.example', \"b@y.example\"")]
    [InlineData("To: \"c@z.example\" <a@x.example>, b@y.example (d@z.example)")]
    [InlineData("To: a @ x.example, =?utf-8?Q?Bob_=3Cb=40y.example=3E?=")]
    [InlineData("To: a@x.example\nTO: b@y.example, a@x.example")]
    [InlineData("To: a@x.example\nResent-To: b@y.example")]
    public void No_address_vanishes(string headers) => Assert.Equal(["a@x.example", "b@y.example"], Read(headers).To);

    [Theory]
    [InlineData("root")]
    [InlineData("\"a b\"@x.example")]
    [InlineData("o'neil@x.example")]
    [InlineData("a@[192.0.2.1]")]
    public void A_rare_address_is_kept(string address) => Assert.Equal([address], Read($"To: {address}").To);

    [Theory]
    [InlineData("a@xn--bcher-kva.example")]
    [InlineData("a@bücher.example")]
    public void An_international_domain_is_given_in_both_forms(string address) =>
        Assert.Equal(["a@xn--bcher-kva.example", "a@bücher.example"], Read($"To: {address}").To);

    [Fact]
    public void Copies_are_read_alike()
    {
        var mail = Read(
            "To: undisclosed-recipients:;\nCc: a@x.example;b@x.example\nResent-Cc: c@x.example\nResent-Bcc: d@x.example"
        );
        Assert.Null(mail.To);
        Assert.Equal(["a@x.example", "b@x.example", "c@x.example"], mail.Cc);
        Assert.Equal(["d@x.example"], mail.Bcc);
    }

    private static CpMessage Read(string headers) =>
        Of($"From: me@example.com\nSubject: Hello\n{headers}\n\nHello").Messages.Single();
}
