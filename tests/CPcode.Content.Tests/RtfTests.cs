using CPcode.Content.Rtf;
using static CPcode.Content.Tests.RtfBuilder;
using static CPcode.Content.Tests.SampleFiles;
using static CPcode.Content.Tests.Scanned;

namespace CPcode.Content.Tests;

public sealed class RtfTests
{
    public static IEnumerable<object[]> Places => CardPlaces.Select(row => new object[] { row.Content, row.Place });

    [Theory]
    [MemberData(nameof(Places))]
    public void A_card_is_found_once(string content, string place) => Of(RtfWith(content)).HasCardsIn(place);

    [Theory]
    [InlineData(@"\f1\'cc\'e8\'f0 {\f0\'e9}\'ff", "Мир éя\n")]
    [InlineData("\\f2\\'93\r\n\\'fa\\'95\\\\", "日表\n")]
    [InlineData(@"\f2\'81 12", "\u0081 12\n")]
    [InlineData(@"\u-10240?\u-8400?\{\}", "𐌰{}\n")]
    [InlineData(Row + @"a\cell\cell c\cell\row\pard d", "a\t\tc\nd\n")]
    [InlineData(Row + @"a\par b\cell c\cell\row", "\"a\nb\"\tc\n")]
    [InlineData(
        @"\trowd\cellx1990\cellx3000\intbl a\cell SSN\cell\row" + Row + @"b\cell c\cell 1\cell\row",
        "a\t\tSSN\nb\tc\t1\n"
    )]
    [InlineData(
        Row + @"\itap2 a\nestcell b\nestcell{\*\nesttableprops\trowd\nestrow}{\nonesttables\par}\itap1\cell\row",
        "a\tb\n\n"
    )]
    public void Text_is_decoded_and_laid_out(string content, string text) =>
        Assert.Equal(text, RtfParser.Parse(RtfWith(content), new()).Body.Finish());

    [Fact]
    public void Pictures_are_files()
    {
        byte[] metafile = [1, 0, 9, 0, .. Noise(100)];
        var copy = $@"{{\nonshppict{{\pict\wmetafile8 {Hex(metafile)}}}}}";
        var scan = SkippingPictures(RtfWith($@"{{\*\shppict{{\pict\pngblip{{\*\blipuid 01}}{Hex(Png)}}}}}{copy}"));
        scan.HasCardsIn();
        Assert.Equal(["picture 1"], scan.Skipped);
    }

    [Fact]
    public void A_packaged_file_is_read()
    {
        byte[] package = [2, 0, .. "a.txt\0c:\\a.txt\0"u8, 0, 0, 3, 0, .. Counted(Utf8("a\0")), .. Counted(Utf8(Line))];
        Of(RtfWith($@"{{\object{{\*\objdata {Hex(Ole1("Package", package))}}}}}")).HasCardsIn("object 1");
    }

    [Fact]
    public void Binary_data_may_hold_braces() =>
        Of(RtfWith($@"{{\pict\pngblip\bin{Line.Length + 2} }}}}{Line}}}")).HasCardsIn("picture 1");

    [Theory]
    [InlineData(@"{\b ", "cut short")]
    [InlineData(@"{\pict\macpict 0011}", "not supported")]
    [InlineData(@"{\pict\pngblip 41 xyz}", "damaged")]
    [InlineData(@"{\*\objdata 0105000002000000ffffff7f}", "cut short")]
    [InlineData(@"\bin2 ab", "binary data")]
    public void What_is_left_out_is_reported(string content, string cause) =>
        Of(RtfWith($@"{Card}\par {content}")).IsIncomplete(cause, "document");

    [Fact]
    public void Limits_are_kept()
    {
        Of(RtfWith(Card + new string('{', 100_000))).IsIncomplete("levels deep", "document");
        Of(RtfWith(Card + string.Concat(Enumerable.Repeat(@"\cell", 2000))), new() { BufferSizeLimit = 50_000 })
            .IsIncomplete("BufferSizeLimit", "document");
        Of(RtfWith(Card + new string(' ', 100_000)), new() { BufferSizeLimit = 50_000 })
            .IsIncomplete("BufferSizeLimit", "document");
    }

    [Theory]
    [InlineData(5_000)]
    [InlineData(50_000)]
    public void A_long_table_is_read_to_its_end(int rows) =>
        Of(RtfWith(string.Concat(Enumerable.Repeat(Row + @"a{\footnote b}\cell c\cell\row", rows)) + $@"\pard {Card}"))
            .HasCardsIn("document");

    [Fact]
    public Task Damage_never_throws() =>
        DamagedCopies.AreSurvived(RtfWith(string.Concat(CardPlaces.Select(row => row.Content))));
}
