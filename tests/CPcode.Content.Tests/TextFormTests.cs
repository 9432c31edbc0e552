using System.Text;
using static CPcode.Content.Tests.SampleFiles;
using static CPcode.Content.Tests.Scanned;

namespace CPcode.Content.Tests;

/// <summary>Text that is encoded, folded or wrapped in a less usual way.</summary>
public sealed class TextFormTests
{
    private static readonly string EncodedMail =
        $"{MailHeaders}Content-Transfer-Encoding: base64\n\n{Base64(Utf8(Line))}\n";

    [Theory]
    [InlineData("ibm037", Line)]
    [InlineData("ibm037", "4532015112830366")]
    [InlineData("ibm500", $"Customer record\u0085{Line}")]
    [InlineData("ibm273", $"Kunde Müller aus Köln\r\n{Line}")]
    public void Ebcdic_is_incomplete_unless_it_is_named(string codePage, string text)
    {
        var encoding = EncodingNamed(codePage);

        Of(encoding.GetBytes(text)).IsIncomplete("");
        Of(encoding.GetBytes(text), new() { LegacyEncoding = encoding }).HasCardsIn("");
    }

    [Theory]
    [InlineData("BEGIN:VCALENDAR\r\nDESCRIPTION:card 4532 \r\n 0151 12\r\n\t83 0366\r\n")]
    [InlineData("\uFEFFbegin:vcard\nNOTE:card 4532 01\n 51 1283 0366")]
    [InlineData("BEGIN:VCARD\nNOTE;ENCODING=QUOTED-PRINTABLE:12=0D=0A4532=2001=\n51 1283 0366\nEND:VCARD")]
    public void Folded_lines_are_joined(string text)
    {
        Of(text).HasCardsIn("");
        Of([0xFF, 0xFE, .. Encoding.Unicode.GetBytes(text.TrimStart('\uFEFF'))]).HasCardsIn("");
    }

    [Theory]
    [InlineData("5D00008000FFFFFFFFFFFFFFFF0031984AAAD8C9B84EB3CD6D93439CB675413D86D3FCA758B6B55E40046AD681570381")]
    [InlineData("73616C7465645F5F9A41C7E2B8664FD3A115F07C8ED94B2AC4E8576DB390FA21")]
    public void A_short_file_that_is_packed_or_encrypted_is_no_text(string hex) =>
        Of(Convert.FromHexString(hex)).IsIncomplete("unknown format");

    [Fact]
    public void A_short_text_in_a_code_page_may_end_as_under_Dos() =>
        Of(Encoding.Latin1.GetBytes($"Müller\r\n{Line}\r\n\u001A"), new() { LegacyEncoding = Encoding.Latin1 })
            .HasCardsIn("");

    [Theory]
    [InlineData("<label>4532</label> <label>0151</label>&nbsp;12<q>83 0366</q>")]
    [InlineData("4532 <st1:place>0151</st1:place> 12<my-tag>83</my-tag> 0366<o:p></o:p>")]
    [InlineData($"<month>12</month> <card>{Card}</card><year>34</year>")]
    [InlineData($"<label>Card</label>{Card}")]
    [InlineData("<noscript>4532&nbsp;0151 <b>1283</b> 0366</noscript>")]
    [InlineData("<iframe src=a>4532&nbsp;0151 1283 0366</iframe>")]
    public void Html_is_read_as_it_is_shown(string html) => Of($"<html><body>{html}").HasCardsIn("");

    [Fact]
    public void A_data_uri_may_have_a_name() =>
        Of($"<html><a href='data:text/csv;name=my%20cards.csv;base64,{Base64(Utf8(Line))}'>").HasCardsIn("data URI 1");

    [Fact]
    public void A_mail_may_end_its_lines_in_carriage_returns() =>
        Of(EncodedMail.Replace('\n', '\r')).HasCardsIn("body");

    [Fact]
    public void The_mails_of_an_Smtp_session_are_read()
    {
        var mail =
            $"MAIL FROM:<ann@example.com>\nRCPT TO:<bob@example.org>\nRCPT TO:<cy@example.net>\nDATA\n354 Go on\n{EncodedMail}.\n";
        var scan = Of($"220 Ready\nEHLO a\n{mail}{mail}QUIT\n{Line}");
        scan.HasCardsIn("message 1 > body", "message 2 > body", "message 2 > headers");
        Assert.All(scan.Messages, message => Assert.Equal(["cy@example.net"], message.Bcc));
    }

    [Fact]
    public void Xml_may_be_in_a_legacy_code_page()
    {
        var bytes = EncodingNamed("windows-1252").GetBytes("<?xml version='1.0' encoding='windows-1252'?><a>€</a>");
        using var xml = BoundedXml.Open(new MemoryStream(bytes));
        xml.MoveToContent();
        Assert.Equal("€", xml.ReadElementContentAsString());
    }
}
