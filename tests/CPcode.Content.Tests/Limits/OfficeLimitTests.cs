using CPcode.Content.Office;
using static CPcode.Content.Tests.Office.Documents;
using static CPcode.Content.Tests.Office.PackageBuilder;
using static CPcode.Content.Tests.SampleFiles;

namespace CPcode.Content.Tests.Limits;

/// <summary>The fixed limits of XML and of sheets, just inside and just beyond.</summary>
public sealed class OfficeLimitTests
{
    private const int Mi = 1 << 20;

    [Fact]
    public void XML_nests_2000_levels_deep()
    {
        AssertFoundOnce(WithPart(Xml(2000)), "a.xml");
        AssertIncomplete(WithPart(Xml(2001)), "levels deep");

        static string Xml(int levels) => Repeat("<a>", levels) + Card + Repeat("</a>", levels);
    }

    [Fact]
    public void A_tag_may_have_about_64_KiB_besides_its_values()
    {
        AssertFoundOnce(WithPart(Xml((64 << 10) - 2)), "a.xml");
        AssertIncomplete(WithPart(Xml(72 << 10)), "a tag of more than");

        static string Xml(int spaces) => $"<a><b{new string(' ', spaces)}>{Card}</b></a>";
    }

    [Fact]
    public void The_root_of_a_part_must_come_within_about_1_Mi_characters()
    {
        AssertFoundOnce(WithPart(Xml(Mi - (8 << 10))), "a.xml");
        AssertIncomplete(WithPart(Xml(Mi)), "not XML");

        static string Xml(int prolog) =>
            $"<!--{new string(' ', prolog - "<!---->".Length)}--><a>{Card}{new string(' ', 16 << 10)}</a>";
    }

    [Theory]
    [InlineData(255, "00123")]
    [InlineData(256, "123")]
    public void A_number_format_is_applied_up_to_255_characters(int length, string shown) =>
        Assert.Equal(shown, new NumberFormat("00000".PadRight(length, ';')).Apply("123", countsFrom1904: false));

    [Theory]
    [InlineData("</row><row>", (4 * Mi) - 1, false)]
    [InlineData("</row><row>", 4 * Mi, true)]
    [InlineData("", (8 * Mi) - 1, false)]
    [InlineData("", 8 * Mi, true)]
    public void A_sheet_goes_on_in_a_new_part_after_4_Mi_characters_or_8_Mi_in_a_row(
        string between,
        int length,
        bool isNewPart
    )
    {
        var rows = $"<row><c t='str'><v>{new string('.', length)}</v></c>{between}<c><v>{Card}</v></c></row>";

        var scanned = Scanned.Of(Excel(rows).Build());

        Assert.Empty(scanned.Problems);
        Assert.Equal(isNewPart, Assert.Single(scanned.Findings).Offset < length);
    }

    private static byte[] WithPart(string xml) => Word("").With("a.xml", xml).Build();
}
