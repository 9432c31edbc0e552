using System.Text;
using CPcode.Rules;
using static CPcode.Content.Tests.MsgBuilder;
using static CPcode.Content.Tests.SampleFiles;
using static CPcode.Content.Tests.Scanned;

namespace CPcode.Content.Tests;

public sealed class OutlookTests
{
    [Theory]
    [InlineData("0037001F", "subject")]
    [InlineData("1000001F", "body")]
    [InlineData("1013001F", "body")]
    [InlineData("007D001F", "headers")]
    [InlineData("3A08001F", "properties")]
    [InlineData("8001101F-00000000", "properties")]
    public void A_property_is_found_once(string tag, string place) => Of(Msg(Text(tag, Card))).HasCardsIn(place);

    [Fact]
    public void Forms_of_the_body_and_copies_of_the_subject_repeat_nothing() =>
        Of(CompoundFileBuilder.Build(SampleStreams)).HasCardsIn("subject", "body", "a.txt");

    [Fact]
    public void Each_form_of_the_body_is_read() =>
        Of(Msg(Text("1000001F", Card), Bytes("10090102", Compressed($@"{{\rtf1 {OtherCard}}}"))))
            .HasCardsIn("body", "body");

    [Theory]
    [InlineData(0)]
    [InlineData(4)]
    public void A_size_that_a_compressed_body_states_takes_no_memory(int field)
    {
        var body = Compressed($@"{{\rtf1 {Card}}}");
        Int(1 << 30).CopyTo(body, field);

        var before = GC.GetAllocatedBytesForCurrentThread();
        var scan = Of(Msg(Bytes("10090102", body)));

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 100 << 20);
        scan.HasCardsIn("body");
    }

    [Fact]
    public void Rules_see_the_envelope()
    {
        var file = Msg([
            Text("0037001F", "Offer"),
            Text("0C1F001F", "/O=CORP/CN=ANN"),
            Text("5D01001F", "ann@example.com"),
            Text("007D001F", "Microsoft Mail Internet Headers Version 2.0\r\nTo: list@example.org\r\nX-Tag: 1\r\n"),
            .. Recipient(0, 1, Text("3003001F", "/O=CORP/CN=BOB"), Text("39FE001F", "bob@example.com")),
            .. Recipient(1, 2, Text("3003001F", "/O=CORP/CN=CY")),
            .. Recipient(2, 0x10000003, Text("3003001F", "di@example.net")),
        ]);
        var message = Of(file).Messages.Single();
        Assert.Equal(("ann@example.com", "Offer", "SMTP"), (message.Sender, message.Subject, message.Protocol));
        Assert.Equal(["bob@example.com", "list@example.org"], message.To);
        Assert.Equal(["/O=CORP/CN=CY"], message.Cc);
        Assert.Equal(["di@example.net"], message.Bcc);
        Assert.Contains(KeyValuePair.Create("X-Tag", "1"), message.Headers!);
    }

    [Theory]
    [InlineData(0x3FFD, 1253)]
    [InlineData(0x3FDE, 28597)]
    [InlineData(0x3FF1, 0x0408)]
    public void Ansi_text_has_the_code_page_of_its_message(int id, int value)
    {
        var subject = Bytes("0037001E", EncodingNamed("windows-1253").GetBytes("Κάρτα"));
        var file = CompoundFileBuilder.Build((Fixed, [.. new byte[32], .. Number(id, value)]), subject);
        Assert.Equal("Κάρτα", Of(file).Messages.Single().Subject);
    }

    [Fact]
    public void A_field_of_the_user_has_its_name()
    {
        var file = Msg(
            In("__nameid_version1.0/", Bytes("00030102", [0, 0, 0, 0, 5, 0, 0, 0])),
            In("__nameid_version1.0/", Bytes("00040102", [.. Int(6), .. Encoding.Unicode.GetBytes("SSN")])),
            Text("8000001F", "536904399")
        );
        var result = new CpScanner([.. ReadyRules.Default]).Scan(CpContent.Read(new MemoryStream(file)).First());
        Assert.Equal("properties", Assert.Single(result.Findings).Part);
    }

    [Fact]
    public void An_attached_message_is_read_within_the_nesting_limit()
    {
        var file = Msg(
            (Inner + Fixed, new byte[24]),
            (Inner + Inner + Fixed, new byte[24]),
            In(Inner + Inner, Text("1000001F", Card))
        );
        Of(file).HasCardsIn("attachment 1 > attachment 1 > body");
        Of(file, new() { NestingLimit = 1 }).IsIncomplete("NestingLimit");
    }

    [Fact]
    public void A_signed_mail_is_read()
    {
        var mime = Utf8(Multipart("signed", Attachment("a.txt", Utf8(Line))));
        Of(Msg(In(Attached, Text("370E001F", "multipart/signed")), In(Attached, Bytes("37010102", mime))))
            .HasCardsIn("attachment 1 > a.txt");
    }

    [Fact]
    public void What_cannot_be_read_is_reported()
    {
        Of(Msg(Text("001A001F", "IPM.Note.SMIME"))).IsIncomplete("encrypted");
        Of(Msg(In(Attached, Bytes("37010102", Convert.FromHexString("76E80460C411E38600")))))
            .IsIncomplete("rights management");
        Of(Msg((Inner + "EncryptedPackage", Noise(100)))).IsIncomplete("encrypted");
        Of(Msg(In(Attached, Text("3707001F", "a.txt")))).IsIncomplete("missing");
        Of(Msg(Bytes("10090102", Compressed(@"{\rtf1 some words}")[..^6]))).IsIncomplete("damaged");
    }

    [Fact]
    public Task Damage_never_throws() => DamagedCopies.AreSurvived(CompoundFileBuilder.Build(SampleStreams));

    [Theory]
    [InlineData(200)]
    [InlineData(2000)]
    public void Many_attachments_are_read_to_the_last(int count)
    {
        var files = Enumerable
            .Range(1, count)
            .Select(number =>
                In($"__attach_version1.0_#{number:X8}/", Bytes("37010102", Utf8(number == count ? Line : "Hello")))
            );

        Of(Msg([.. files])).HasCardsIn($"attachment {count}");
    }
}
