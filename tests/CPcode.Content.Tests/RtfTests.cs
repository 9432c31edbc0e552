using System.Text;
using CPcode.Content.Rtf;
using static CPcode.Content.Tests.SampleFiles;
using static CPcode.Content.Tests.Scanned;

namespace CPcode.Content.Tests;

public sealed class RtfTests
{
    private const string Fonts = @"{\fonttbl{\f0\fcharset0 Arial;}{\f1\fcharset204 Arial;}{\f2\fcharset128 Mincho;}}";
    private const string Row = @"\trowd\cellx1000\cellx2000\cellx3000\pard\intbl ";

    public static TheoryData<string, string> Places() =>
        new()
        {
            { "4532 {\\b 01}5\r\n1\\~1283\\'a0036\\'36", "document" },
            { @"\uc2 4532\u160\'3f?0151{\uc0\u160 }1283 0366", "document" },
            { @"4532 01\-51 {\*\bkmkstart a}1283 0366", "document" },
            { "4532\u00A00151\u00A01283\u00A00366", "document" },
            { $@"12\par {{\v {Card}}}\line 34", "document" },
            { $@"{{\upr{{{Card}}}{{\*\ud{{{Card}}}}}}}", "document" },
            { $@"{{\upr{{{Card}}}}}", "document > details" },
            { @"4532\u160\~0151 1283 0366", "document" },
            { $@"{{\header {Card}}}{{\headerf {Card}}}", "header 1" },
            { $@"{{\footerl a}}{{\footerr {Card}}}", "footer 2" },
            { $@"1{{\footnote\chftn {Card}}}2", "footnotes" },
            { $@"{{\*\footnote\ftnalt {Card}}}", "endnotes" },
            { $@"{{\*\atnauthor Ann}}\chatn{{\*\annotation {Card}}}", "comments" },
            { $@"Card {{\deleted {Card}}}{{\revised gone}}", "document > tracked deletions" },
            { $@"{{\field{{\*\fldinst QUOTE ""{Card}""}}{{\fldrslt a}}}}", "document > field codes" },
            { $@"{{\field{{\*\fldinst HYPERLINK ""http://example.com/?card={Card}""}}}}", "document > links" },
            { $@"{{\*\datafield 0013{Hex(Utf8(Card))}00}}", "document > details" },
            { $@"{{\shp{{\*\shpinst{{\shptxt {Card}}}}}{{\shprslt{{\*\do{{\dptxbxtext {Card}}}}}}}}}", "document" },
            { $@"{{\shp{{\*\shpinst{{\sp{{\sn wzDescription}}{{\sv {Card}}}}}}}}}", "document > alt text" },
            { $@"{{\*\docvar {{a1}}{{card {Card}}}}}", "document > details" },
            { $@"{{\*\unheardof {Card}}}", "document > details" },
            { $@"{{\info{{\title {Card}}}}}", "properties" },
            { $@"{{\info{{\title {Card}}}}}{Card}", "document" },
            { $@"{{\*\userprops{{\propname Card}}\proptype30{{\staticval {Card}}}}}", "properties" },
            { $@"{{\object{{\*\objdata {Hex(Ole1("Any", Zip(("a.txt", Utf8(Line)))))}}}}}", "object 1 > a.txt" },
            {
                $@"{{\*\datastore {Hex(Ole1("Xml", CompoundFileBuilder.Build(("a/Item", Utf8($"<a>{Card}</a>")))))}}}",
                "custom XML"
            },
            { $@"\fromhtml1{{\*\htmltag <p>}}4532 {{\*\htmltag <b>}}\htmlrtf 9\htmlrtf0 0151 1283 0366", "document" },
            { $@"\fromhtml1{{\*\htmltag <input value='{Card}'>}}", "document > markup" },
            { $@"\fromhtml1\htmlrtf {Card}\htmlrtf0", "document" },
            { $"a}}{Card}{{", "document" },
        };

    [Theory]
    [MemberData(nameof(Places))]
    public void A_card_is_found_once(string content, string place) => Of(Rtf(content)).HasCardsIn(place);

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
        Assert.Equal(text, RtfParser.Parse(Rtf(content), new()).Body.Finish());

    [Fact]
    public void Pictures_are_files()
    {
        byte[] metafile = [1, 0, 9, 0, .. Noise(100)];
        var copy = $@"{{\nonshppict{{\pict\wmetafile8 {Hex(metafile)}}}}}";
        var scan = Of(Rtf($@"{{\*\shppict{{\pict\pngblip{{\*\blipuid 01}}{Hex(Png)}}}}}{copy}"));
        scan.HasCardsIn();
        Assert.Equal(["picture 1"], scan.Skipped);
    }

    [Fact]
    public void A_packaged_file_is_read()
    {
        byte[] package = [2, 0, .. "a.txt\0c:\\a.txt\0"u8, 0, 0, 3, 0, .. Counted(Utf8("a\0")), .. Counted(Utf8(Line))];
        Of(Rtf($@"{{\object{{\*\objdata {Hex(Ole1("Package", package))}}}}}")).HasCardsIn("object 1");
    }

    [Fact]
    public void Binary_data_may_hold_braces() =>
        Of(Rtf($@"{{\pict\pngblip\bin{Line.Length + 2} }}}}{Line}}}")).HasCardsIn("picture 1");

    [Theory]
    [InlineData(@"{\b ", "cut short")]
    [InlineData(@"{\pict\macpict 0011}", "not supported")]
    [InlineData(@"{\pict\pngblip 41 xyz}", "damaged")]
    [InlineData(@"{\*\objdata 0105000002000000ffffff7f}", "cut short")]
    [InlineData(@"\bin2 ab", "binary data")]
    public void What_is_left_out_is_reported(string content, string cause) =>
        Of(Rtf($@"{Card}\par {content}")).IsIncomplete(cause, "document");

    [Fact]
    public void Limits_are_kept()
    {
        Of(Rtf(Card + new string('{', 100_000))).IsIncomplete("levels deep", "document");
        Of(Rtf(Card + string.Concat(Enumerable.Repeat(@"\cell", 2000))), new() { BufferSizeLimit = 50_000 })
            .IsIncomplete("BufferSizeLimit", "document");
        Of(Rtf(Card + new string(' ', 100_000)), new() { BufferSizeLimit = 50_000 })
            .IsIncomplete("BufferSizeLimit", "document");
    }

    [Theory]
    [InlineData(5_000)]
    [InlineData(50_000)]
    public void A_long_table_is_read_to_its_end(int rows) =>
        Of(Rtf(string.Concat(Enumerable.Repeat(Row + @"a{\footnote b}\cell c\cell\row", rows)) + $@"\pard {Card}"))
            .HasCardsIn("document");

    [Fact]
    public Task Damage_never_throws() => DamagedCopies.AreSurvived(Rtf(string.Concat(Places().Select(row => row[0]))));

    private static byte[] Rtf(string content) => Utf8($@"{{\rtf1\ansi\deff0{Fonts}{content}}}");

    private static string Hex(byte[] bytes) => Convert.ToHexString(bytes);

    private static byte[] Ole1(string program, byte[] data) =>
        [1, 5, 0, 0, 2, 0, 0, 0, .. Counted(Encoding.ASCII.GetBytes(program + '\0')), .. new byte[8], .. Counted(data)];

    private static byte[] Counted(byte[] bytes) => [.. BitConverter.GetBytes(bytes.Length), .. bytes];
}
