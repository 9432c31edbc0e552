using System.Text;
using static CPcode.Content.Tests.Cards;
using static CPcode.Content.Tests.SampleFiles;

namespace CPcode.Content.Tests;

/// <summary>Writes an RTF document.</summary>
internal static class RtfBuilder
{
    public const string Fonts = @"{\fonttbl{\f0\fcharset0 Arial;}{\f1\fcharset204 Arial;}{\f2\fcharset128 Mincho;}}";
    public const string Row = @"\trowd\cellx1000\cellx2000\cellx3000\pard\intbl ";

    /// <summary>Content that holds a card, and where it is reported.</summary>
    public static (string Content, string Place)[] CardPlaces =>
        [
            ("4532 {\\b 01}5\r\n1\\~1283\\'a0036\\'36", "document"),
            (@"\uc2 4532\u160\'3f?0151{\uc0\u160 }1283 0366", "document"),
            (@"4532 01\-51 {\*\bkmkstart a}1283 0366", "document"),
            ("4532\u00A00151\u00A01283\u00A00366", "document"),
            ($@"12\par {{\v {Card}}}\line 34", "document"),
            ($@"{{\upr{{{Card}}}{{\*\ud{{{Card}}}}}}}", "document"),
            ($@"{{\upr{{{Card}}}}}", "document > details"),
            (@"4532\u160\~0151 1283 0366", "document"),
            ($@"{{\header {Card}}}{{\headerf {Card}}}", "header 1"),
            ($@"{{\footerl a}}{{\footerr {Card}}}", "footer 2"),
            ($@"1{{\footnote\chftn {Card}}}2", "footnotes"),
            ($@"{{\*\footnote\ftnalt {Card}}}", "endnotes"),
            ($@"{{\*\atnauthor Ann}}\chatn{{\*\annotation {Card}}}", "comments"),
            ($@"Card {{\deleted {Card}}}{{\revised gone}}", "document > tracked deletions"),
            ($@"{{\field{{\*\fldinst QUOTE ""{Card}""}}{{\fldrslt a}}}}", "document > field codes"),
            ($@"{{\field{{\*\fldinst HYPERLINK ""http://example.com/?card={Card}""}}}}", "document > links"),
            ($@"{{\*\datafield 0013{Hex(Utf8(Card))}00}}", "document > details"),
            ($@"{{\shp{{\*\shpinst{{\shptxt {Card}}}}}{{\shprslt{{\*\do{{\dptxbxtext {Card}}}}}}}}}", "document"),
            ($@"{{\shp{{\*\shpinst{{\sp{{\sn wzDescription}}{{\sv {Card}}}}}}}}}", "document > alt text"),
            ($@"{{\*\docvar {{a1}}{{card {Card}}}}}", "document > details"),
            ($@"{{\*\unheardof {Card}}}", "document > details"),
            ($@"{{\info{{\title {Card}}}}}", "properties"),
            ($@"{{\info{{\title {Card}}}}}{Card}", "document"),
            ($@"{{\*\userprops{{\propname Card}}\proptype30{{\staticval {Card}}}}}", "properties"),
            ($@"{{\object{{\*\objdata {Hex(Ole1("Any", Zip(("a.txt", Utf8(Line)))))}}}}}", "object 1 > a.txt"),
            (
                $@"{{\*\datastore {Hex(Ole1("Xml", CompoundFileBuilder.Build(("a/Item", Utf8($"<a>{Card}</a>")))))}}}",
                "custom XML"
            ),
            ($@"\fromhtml1{{\*\htmltag <p>}}4532 {{\*\htmltag <b>}}\htmlrtf 9\htmlrtf0 0151 1283 0366", "document"),
            ($@"\fromhtml1{{\*\htmltag <input value='{Card}'>}}", "document > markup"),
            ($@"\fromhtml1\htmlrtf {Card}\htmlrtf0", "document"),
            ($"a}}{Card}{{", "document"),
        ];

    public static byte[] RtfWith(string content) => Utf8($@"{{\rtf1\ansi\deff0{Fonts}{content}}}");

    public static string Hex(byte[] bytes) => Convert.ToHexString(bytes);

    public static byte[] Ole1(string program, byte[] data) =>
        [1, 5, 0, 0, 2, 0, 0, 0, .. Counted(Encoding.ASCII.GetBytes(program + '\0')), .. new byte[8], .. Counted(data)];

    public static byte[] Counted(byte[] bytes) => [.. BitConverter.GetBytes(bytes.Length), .. bytes];
}
