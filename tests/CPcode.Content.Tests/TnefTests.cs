using System.Text;
using static CPcode.Content.Tests.SampleFiles;
using static CPcode.Content.Tests.Scanned;
using static CPcode.Content.Tests.TnefBuilder;

namespace CPcode.Content.Tests;

public sealed class TnefTests
{
    [Fact]
    public void Subject_body_and_files_are_read() => Of(Sample()).HasCardsIn("subject", "body", "body", "a.txt");

    [Fact]
    public void Every_value_of_a_property_is_read() =>
        Of(
                Tnef(
                    Attribute(
                        1,
                        Properties,
                        Property(0x3A58101F, Encoding.Unicode.GetBytes("a"), Encoding.Unicode.GetBytes(Card))
                    )
                )
            )
            .HasCardsIn("properties");

    [Fact]
    public void A_file_is_read_whatever_level_it_states() =>
        Of(Tnef(Attribute(1, 0x6800F, Utf8(Line)))).HasCardsIn("attachment 1");

    [Fact]
    public void A_code_page_that_is_cut_short_does_not_cost_the_text() =>
        Of(Tnef(Attribute(1, 0x69007, [1]), Attribute(1, Body, Utf8(Line)))).HasCardsIn("body");

    [Fact]
    public void An_attached_message_is_read()
    {
        byte[] message = [.. new byte[16], .. Tnef(Attribute(1, Body, Utf8(Line)))];
        Of(Tnef(NewAttachment, Attribute(2, AttachmentProperties, Property(0x3701000D, message))))
            .HasCardsIn("attachment 1 > body");
    }

    [Fact]
    public void A_mail_and_its_winmail_repeat_nothing()
    {
        var winmail = Attachment("winmail.dat", Tnef(Attribute(1, Properties, RtfBody)))
            .Replace("octet-stream", "ms-tnef", StringComparison.Ordinal);
        Of(MailHeaders + Multipart("mixed", $"\n{Line}", winmail)).HasCardsIn("body", "winmail.dat > body");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    [InlineData(14)]
    public void A_file_that_is_cut_short_keeps_what_came_before(int missing) =>
        Of(Tnef(Attribute(1, Body, Utf8(Line)), Attribute(1, Subject, Utf8("Hello")))[..^missing])
            .IsIncomplete("cut short", "body");

    [Theory]
    [InlineData(1_000)]
    [InlineData(10_000)]
    public void Many_files_are_read_to_the_last(int count)
    {
        byte[] empty = [.. NewAttachment, .. Attribute(2, 0x6800F, Utf8("a"))];
        var file = Tnef([.. Enumerable.Repeat(empty, count), NewAttachment, Attribute(2, 0x6800F, Utf8(Line))]);
        Of(file).HasCardsIn($"attachment {count + 1}");
        Of(file, new() { EntryLimit = 100 }).IsIncomplete("EntryLimit");
    }

    [Fact]
    public Task Damage_never_throws() => DamagedCopies.AreSurvived(Sample());
}
