using static CPcode.Content.Tests.SampleFiles;
using static CPcode.Content.Tests.Scanned;

namespace CPcode.Content.Tests.Limits;

/// <summary>The fixed limits of zip, mail, RTF and the older Office formats, just inside and just beyond.</summary>
public sealed class ContainerLimitTests
{
    [Fact]
    public void The_entries_of_a_zip_may_add_up_to_twice_its_size()
    {
        Of(OverlappingZip(entries: 2)).HasCardsIn("a", "a");
        Of(OverlappingZip(entries: 3)).IsIncomplete("overlap");

        static byte[] OverlappingZip(byte entries)
        {
            const int EndSize = 22;
            var zip = Zip(
                ("a", Utf8(Line + string.Join(' ', Noise(4000).Select(value => (char)('a' + (value % 26))))))
            );
            var directory = zip.AsSpan().LastIndexOf("PK\u0001\u0002"u8);
            var (record, end) = (zip[directory..^EndSize], zip[^EndSize..]);
            (end[8], end[10], end[12]) = (entries, entries, (byte)(entries * record.Length));
            return [.. zip[..directory], .. Enumerable.Repeat(record, entries).SelectMany(bytes => bytes), .. end];
        }
    }

    [Fact]
    public void A_mail_header_may_have_about_128_KiB()
    {
        Of(Mail(120 << 10)).HasCardsIn("body");
        Of(Mail(136 << 10)).IsIncomplete("a header of more than", "");

        static string Mail(int length) =>
            $"{MailHeaders}X-Note: {new string('x', length)}\n\n{new string('\n', 16 << 10)}{Line}";
    }

    [Fact]
    public void A_mail_may_have_100000_headers()
    {
        Of(Mail(100_000)).HasCardsIn("body");
        Of(Mail(100_001)).IsIncomplete("more than 100000 headers", "");

        static string Mail(int headers) =>
            $"{MailHeaders}{Repeat("A: b\n", headers - MailHeaders.Count('\n'))}\n{Line}";
    }

    [Fact]
    public void A_mail_may_have_25000_parts_with_itself()
    {
        Of(Mail(25_000)).HasCardsIn("epilogue");
        Of(Mail(25_001)).IsIncomplete("more than 25000 parts", "");

        static string Mail(int parts) =>
            MailHeaders + Multipart("mixed", [.. Enumerable.Repeat("\n", parts - 1)]) + Line;
    }

    [Fact]
    public void The_parts_of_a_mail_nest_200_levels_deep()
    {
        Of(Mail(200)).HasCardsIn("body");
        Of(Mail(201)).IsIncomplete("nested too deeply", "attachment 1");

        static string Mail(int levels) =>
            MailHeaders
            + Enumerable.Range(1000, levels).Aggregate($"\n{Line}", (inner, level) => Multipart($"x{level}", inner));
    }

    [Fact]
    public void The_groups_of_RTF_nest_2000_levels_deep()
    {
        Of(Rtf(2000)).HasCardsIn("document");
        Of(Rtf(2001)).IsIncomplete("levels deep");

        static string Rtf(int levels) => $@"{{\rtf1 {new string('{', levels - 1)}{Card}{new string('}', levels)}";
    }

    [Fact]
    public void The_storages_of_an_old_Office_file_nest_100_levels_deep()
    {
        Assert.NotNull(Open(100));
        Assert.Throws<InvalidDataException>(() => Open(101));

        static Content.Ole.Storage? Open(int levels) =>
            Content.Ole.CompoundFile.Open(File(levels), new(new(), new(() => 0), messageSize: 0));

        static byte[] File(int levels) => CompoundFileBuilder.Build((Repeat("a/", levels) + "b", Utf8(Line)));
    }

    [Fact]
    public void TNEF_may_have_a_million_values()
    {
        Of(Tnef(1_000_000)).HasCardsIn();
        Of(Tnef(1_000_001)).IsIncomplete("more than 1000000 properties");

        static byte[] Tnef(int values)
        {
            const int Properties = 0x69003;
            const int ManyIntegers = 0x3A581003;
            byte[] list = [.. Int(1), .. Int(ManyIntegers), .. Int(values), .. new byte[values * sizeof(int)]];
            return [0x78, 0x9F, 0x3E, 0x22, 1, 0, 1, .. Int(Properties), .. Int(list.Length), .. list, 0, 0];
        }

        static byte[] Int(int value) => BitConverter.GetBytes(value);
    }
}
