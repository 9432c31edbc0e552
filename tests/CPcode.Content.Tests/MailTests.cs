using static CPcode.Content.Tests.SampleFiles;
using static CPcode.Content.Tests.Scanned;

namespace CPcode.Content.Tests;

public sealed class MailTests
{
    private const string Separator = "From ann@example.com Mon Jan  5 10:00:00 2026\n";

    public static TheoryData<string, string> Places() =>
        new()
        {
            { $"\n{Line}", "body" },
            { $"Subject: Re: =?utf-8?B?{Base64(Utf8(Card))}?=\nThread-Topic: {Card}\n\nHello", "subject" },
            { "X-Note: =?iso-8859-1?Q?4532=A00151=A01283=A00366?=\n\nHello", "headers" },
            { $"this is no header {Card}\nSubject: Hello\n\nHello", "headers" },
            { $"this is no header {Card}", "headers" },
            { "Content-Transfer-Encoding: quoted-printable\n\n4532=2001=\n51 1283 0366", "body" },
            { "Content-Transfer-Encoding: quoted-printable\n\n4532=2001= \t\r\n51 1283 0366", "body" },
            { $"Content-Transfer-Encoding: base64\n\n{Base64(Utf8(Line))}", "body" },
            { $"Content-Transfer-Encoding: base64\n\n{Base64(Utf8("Hello"))}\n-- \n{Line}", "body" },
            { $"Content-Transfer-Encoding: base64\n\n{Line}", "body" },
            { $"Content-Transfer-Encoding: x-uuencode\n\n{Uuencode(Line)}", "body" },
            { $"Content-Transfer-Encoding: x-uuencode\n\n{Line}", "body" },
            { $"\nSee this:\n{Uuencode(new string('x', 100) + '\n' + Line)}Bye", "body > a.txt" },
            { "Content-Type: text/plain; format=flowed\n\n4532 0151 \n1283 0366", "body" },
            { "Content-Type: text/plain; format=flowed; delsp=yes\n\n4532 01 \n51 1283 0366", "body" },
            { "Content-Type: text/calendar\n\nDESCRIPTION:card 4532 01\n 51 1283 0366", "body" },
            { $"Content-Type: text/plain; charset=utf-16\n\n{Line}", "body" },
            { $"Content-Type: text/plain; charset=nonsense\n\n{Line}", "body" },
            { "Content-Type: text/plain; charset=utf-7\n\n4532+AKA-0151+AKA-1283+AKA-0366", "body" },
            { "Content-Type: text/plain; charset=shift_jis\n\n4532\u00A00151\u00A01283\u00A00366", "body" },
            {
                "Content-Type: text/plain\nContent-Transfer-Encoding: quoted-printable\n\n4532=A00151=A01283=A00366",
                "body"
            },
            { "Content-Type: text/html\n\n4532 <i>0151</i> 1283 0366", "body" },
            { Multipart("mixed", "\nHello", Attachment("a.zip", Zip(("b.txt", Utf8(Line))))), "a.zip > b.txt" },
            { Multipart("mixed", Attachment($"card {Card} .txt", Utf8("Hello"))), "headers" },
            { Multipart("mixed", $"Content-Type: image/png\n\n{Line}"), "attachment 1" },
            {
                Multipart("mixed", $"Content-Type: message/rfc822\n\n{MailHeaders}Subject: {Card}\n\nHello"),
                "attached message 1 > subject"
            },
            { Multipart("mixed", Attachment("a.eml", Utf8($"{MailHeaders}\n{Line}"))), "a.eml > body" },
            {
                Multipart(
                    "report",
                    $"Content-Type: message/delivery-status\n\nAction: failed\n\nDiagnostic-Code: {Card}"
                ),
                "report"
            },
            {
                $"\nYour mail failed:\n\n{MailHeaders}{Multipart("mixed", Attachment("a.txt", Utf8(Line)))}",
                "body > encoded part 1"
            },
            { $"Content-Type: multipart/mixed; boundary=b\n\n{Line}--b\n\nHello\n--b--\n", "preamble" },
            { Multipart("mixed", $"pay with {Card}"), "headers" },
            { Multipart("mixed", $"pay with {Card}\nContent-Type: text/plain\n\nHello"), "headers" },
            { Multipart("mixed", $"Dear Bob,\n  {Card}\n\nBye"), "headers" },
            { Multipart("mixed", "4532015112830366"), "headers" },
            { Multipart("mixed", $"Card: {Card}"), "headers" },
            { Multipart("mixed", $"Content-Type: message/rfc822\n\npay with {Card}\n\nHello"), "headers" },
            { Multipart("mixed", $"Content-Type: message/rfc822\n\n{MailHeaders}pay with {Card}\n\nHello"), "headers" },
            { $"Content-Type: multipart/mixed; boundary=b\n\n--b\npay with {Card}", "headers" },
            { "4532015112830366\n\nHello", "headers" },
            { Multipart("mixed", "\nHello") + Line, "epilogue" },
            { $"Content-Type: multipart/mixed; boundary=missing\n\n{Line}", "body" },
            { $"Content-Type: multipart/mixed\n\n{Line}", "body" },
            {
                Multipart(
                    "alternative",
                    $"\nPay with\n{Card} today",
                    $"Content-Type: text/html\n\n<p>Pay with <b>{Card}</b> today"
                ),
                "body"
            },
            {
                Multipart(
                    "alternative",
                    $"\nPay with *{Card}* <link>",
                    $"Content-Type: text/html\n\n<p>Pay with <b>{Card}</b>"
                ),
                "body"
            },
            { Multipart("alternative", $"\n{Line}", "Content-Type: text/html\n\n<p>Hello"), "body" },
            { Multipart("alternative", "\nHello", $"Content-Type: text/html\n\n<p>{Card}"), "body" },
            {
                Multipart("alternative", $"\n{Card}", "Content-Type: text/html\n\n<p>4532 0151</p><p>1283 0366</p>"),
                "body"
            },
        };

    [Theory]
    [MemberData(nameof(Places))]
    public void A_number_is_found_once_in_its_place(string rest, string part)
    {
        Of(MailHeaders + rest).HasCardsIn(part);
        Of((MailHeaders + rest).ReplaceLineEndings("\r\n")).HasCardsIn(part);
    }

    [Fact]
    public void The_envelope_is_filled()
    {
        var message = Assert.Single(
            Of(
                $"{Separator}{MailHeaders}Cc: team: c@example.org, d@example.org;\nBcc: e@example.org\nSubject: Hi\n\nHello"
            ).Messages
        );
        Assert.Equal(("ann@example.com", "Hi", "SMTP"), (message.Sender, message.Subject, message.Protocol));
        Assert.Equal(
            ["bob@example.org", "c@example.org", "d@example.org", "e@example.org"],
            [.. message.To!, .. message.Cc!, .. message.Bcc!]
        );
        Assert.Contains(new("MIME-Version", "1.0"), message.Headers!);
    }

    [Fact]
    public void Attachments_have_file_names_even_when_skipped()
    {
        var mail = Utf8(
            MailHeaders + Multipart("mixed", "\nHello", Attachment("a.png", Png), Attachment("b.txt", Utf8("Hello")))
        );
        var names = CpContent
            .Read(new MemoryStream(mail), new() { Pictures = CpPictures.Skip })
            .SelectMany(message => message.Parts)
            .Select(part => part.FileName);
        Assert.Equal([null, "a.png", "b.txt", null], names);
    }

    [Fact]
    public void Findings_in_an_mbox_name_their_message()
    {
        var mbox =
            $"{Separator}{MailHeaders}\nHello\n\nFrom now on use {OtherCard}\n\n{Separator}{MailHeaders}Subject: {Card}\n\nHello\n";
        var scan = Of(mbox);
        scan.HasCardsIn("message 1 > body", "message 2 > subject");
        Assert.Equal(2, scan.Messages.Length);
        Of(Zip(("a.mbox", Utf8(mbox)))).HasCardsIn("a.mbox > message 1 > body", "a.mbox > message 2 > subject");
    }

    [Fact]
    public void A_mail_too_large_to_hold_does_not_stop_its_mbox() =>
        Of(
                Utf8($"{Separator}{MailHeaders}\n{new string('x', 2000)}\n{Separator}{MailHeaders}\n{Line}"),
                new() { BufferSizeLimit = 1000 }
            )
            .IsIncomplete("BufferSizeLimit", "message 2 > body");

    [Theory]
    [InlineData("Content-Type: application/pkcs7-mime; smime-type=enveloped-data\n\nx", "encrypted with S/MIME")]
    [InlineData("Content-Type: application/x-pkcs7-mime; smime-type=signed-data\n\nx", "opaque")]
    [InlineData("Content-Type: multipart/encrypted; boundary=e\n\n--e\n\nx\n--e--", "encrypted with PGP")]
    [InlineData("\nHello\n-----BEGIN PGP MESSAGE-----\n\nabcd", "encrypted with PGP")]
    [InlineData("Content-Type: message/partial; id=a; number=2\n\nabcd", "one piece")]
    [InlineData(
        "Content-Type: multipart/related; boundary=e\n\n--f\nContent-Transfer-Encoding: quoted-printable\n\nx",
        "boundary"
    )]
    public void A_part_that_cannot_be_read_leaves_the_rest(string part, string cause) =>
        Of(MailHeaders + Multipart("mixed", part, $"\n{Line}")).IsIncomplete(cause, "body");

    [Fact]
    public void A_signature_is_skipped()
    {
        var signature =
            $"Content-Type: application/pkcs7-signature; name=smime.p7s\nContent-Transfer-Encoding: base64\n\n{Base64([0x30, 0x80, .. Noise(200)])}";
        var scan = Of(MailHeaders + Multipart("signed", $"\n{Line}", signature));
        scan.HasCardsIn("body");
        Assert.Equal(["smime.p7s"], scan.Skipped);
    }

    [Theory]
    [InlineData("; charset=utf-8", "=A0")]
    [InlineData("; charset=nonsense", "=A0")]
    [InlineData("", "=96")]
    public void A_body_that_does_not_decode_is_incomplete_unless_its_encoding_is_named(string charset, string gap)
    {
        var mail = Utf8(
            $"{MailHeaders}Content-Type: text/plain{charset}\nContent-Transfer-Encoding: quoted-printable\n\n"
                + $"{Card.Replace(" ", gap, StringComparison.Ordinal)} or {OtherCard}"
        );

        Of(mail).IsIncomplete("LegacyEncoding", "body");
        Of(mail, new() { LegacyEncoding = EncodingNamed("windows-1252") }).HasCardsIn("body", "body");
    }

    [Fact]
    public void Raw_headers_are_in_the_legacy_encoding()
    {
        var encoding = EncodingNamed("koi8-r");
        var scan = Of(encoding.GetBytes($"{MailHeaders}Subject: Привет\n\nHello"), new() { LegacyEncoding = encoding });
        Assert.Equal("Привет", Assert.Single(scan.Messages).Subject);
    }

    private static string Uuencode(string text)
    {
        var encoder = new MimeKit.Encodings.UUEncoder();
        var encoded = new byte[encoder.EstimateOutputLength(text.Length)];
        return $"begin 644 a.txt\n{System.Text.Encoding.ASCII.GetString(encoded, 0, encoder.Flush(Utf8(text), 0, text.Length, encoded))}end\n";
    }
}
