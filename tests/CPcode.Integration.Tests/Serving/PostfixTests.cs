using System.Text;
using static CPcode.Content.Tests.SampleFiles;

namespace CPcode.Integration.Tests.Serving;

public sealed class PostfixTests
{
    [NeedsFact("postfix", IsForRoot = true)]
    public void Clean_mail_of_any_size_is_accepted_unchanged()
    {
        using var server = new Server();
        using var postfix = new Postfix(server.MilterPort);
        string[] bodies =
        [
            "Grüße\n\nFrom Ann",
            $"Hello {Encoding.ASCII.GetString(Texts.Clean(50_000_000)).ReplaceLineEndings("\n")}.",
        ];

        Assert.All(bodies, body =>
            Assert.StartsWith("250", postfix.Send($"{MailHeaders}\n{body}"), StringComparison.Ordinal)
        );

        Assert.True(bodies.SequenceEqual(postfix.BodiesIn("incoming").OrderBy(body => body.Length)));
    }

    [NeedsFact("postfix", IsForRoot = true)]
    public void What_matches_or_is_incomplete_is_refused_with_the_reason()
    {
        using var server = new Server(key: null, "--limit", "body-size=51000000");
        using var postfix = new Postfix(server.MilterPort);
        var large = Encoding.ASCII.GetString(Texts.Clean(50_000_000));
        const string HasCard = "550 5.7.1 It holds sensitive data: payment-card.";

        Assert.Equal(
            HasCard,
            postfix.Send(MailHeaders + Multipart("mixed", Attachment("a.zip", Zip(("b.txt", Utf8(Tool.Card))))))
        );
        Assert.Equal(HasCard, postfix.Send($"Subject: Use\n {Tool.Card}\n\nHello"));
        Assert.Equal(HasCard, postfix.Send($"{MailHeaders}\n{large} {Tool.Card}"));
        Assert.Equal(
            $"550 5.7.1 {Server.HostileMessage.Replace("\r\n", "  ", StringComparison.Ordinal)}",
            postfix.Send($"{MailHeaders}\nbluebird")
        );
        Assert.StartsWith(
            "550 5.7.1 It could not be fully checked.",
            postfix.Send(MailHeaders + Multipart("mixed", Attachment("a.bin", Noise(1000)))),
            StringComparison.Ordinal
        );
        Assert.StartsWith(
            "552 5.3.4",
            postfix.Send($"{MailHeaders}\n{large}{large[..2_000_000]}"),
            StringComparison.Ordinal
        );

        Assert.Empty(postfix.BodiesIn("incoming").Concat(postfix.BodiesIn("hold")));
        Assert.False(server.Running.HasSaid("0151") || server.Running.HasSaid("secret"));
    }

    [NeedsFact("postfix", IsForRoot = true)]
    public void A_blind_copy_counts_and_quarantine_holds_the_mail()
    {
        using var server = new Server();
        using var postfix = new Postfix(server.MilterPort);

        postfix.Send($"{MailHeaders}\nBlind", ["bob@example.org", "buyer@rival.example"]);
        postfix.Send($"{MailHeaders}Cc: buyer@rival.example\n\nOnly named");

        Assert.Equal(["Blind"], postfix.BodiesIn("hold"));
        Assert.Equal(["Only named"], postfix.BodiesIn("incoming"));
    }

    [NeedsFact("postfix", IsForRoot = true)]
    public void Incoming_mail_is_not_checked_so_an_encrypted_one_arrives()
    {
        using var server = new Server();
        using var postfix = new Postfix(server.MilterPort);
        var mail = $"{MailHeaders}\n-----BEGIN PGP MESSAGE-----\n\n{Base64(Noise(600))}\n-----END PGP MESSAGE-----";

        Assert.StartsWith("550", postfix.Send(mail), StringComparison.Ordinal);
        Assert.StartsWith("250", postfix.Send(mail, isIncoming: true), StringComparison.Ordinal);
    }

    [NeedsFact("postfix", IsForRoot = true)]
    public void A_failure_of_ours_is_a_temporary_one()
    {
        using var server = new Server(key: null, "--limit", "check-seconds=1");
        using var postfix = new Postfix(server.MilterPort);

        Assert.StartsWith(
            "451",
            postfix.Send(MailHeaders + Multipart("mixed", Attachment("a.pdf", Texts.EndlessPdf()))),
            StringComparison.Ordinal
        );
        Assert.StartsWith(
            "451",
            postfix.Send($"{MailHeaders}\nHello", midway: server.Running.Kill),
            StringComparison.Ordinal
        );
        Assert.StartsWith("451", postfix.Send($"{MailHeaders}\nHello"), StringComparison.Ordinal);
        Assert.Empty(postfix.BodiesIn("incoming"));
    }
}
