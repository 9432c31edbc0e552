using System.Text;
using static CPcode.Content.Tests.SampleFiles;
using static CPcode.Content.Tests.Scanned;

namespace CPcode.Content.Tests;

/// <summary>A finding in HTML, iCalendar or vCard has its place in the file. In the samples, « and » stand around it.</summary>
public sealed class OwnPlaceTests
{
    private static readonly string[] Fillers =
    [
        "\n",
        "\r\n",
        "\r",
        "<p>Caf&eacute; \"Zürich\" 😀 &amp;amp; &copy x &nosuch; a < b &#128512;</p>",
        "<!-- a &amp; b\n<c> -->",
        "<script>if (a < b && c) x = '&amp;</p>';\r\n</script>",
        "<style>p > a { content: \"&lt;\" }</style>",
        "<A HREF = 'mailto:mary@example.com?x=%C3%A9%20&amp;y=%' Title=&quot;t hidden>mary</A>",
        "<table><tr><th>\"a\"</th><td colspan=3>b<br>c</td></tr><tr><td><td>d</table>",
        "<noscript><my-tag a=\"\">x</my-tag></noscript>",
        "<textarea><b>&lt;</textarea>",
        "<![CDATA[ a &amp; ]]><?pi x?><!DOCTYPE x></ y></>",
        $"<a href='data:text/plain;base64,{Base64(Utf8(new string('a', 200)))}'>",
        $"<div>{string.Concat(Enumerable.Repeat("wörd 😀&nbsp;", 300))}</div>",
    ];

    public static TheoryData<string> Html =>
        [
            $"<p>Card «{Card}»</p>",
            "<p>«4532 <b>01</b>51\r\n    <my-tag>1283</my-tag> 0366»</p>",
            "<p>&nbsp«&#52;532&nbsp;0151&#160;1283&#x20;036&#54;» x</p>",
            $"<table><tr><td>\"a\"</td><td>x<br>«{Card}»</td></tr></table>",
            $"<input type=hidden value='«{Card}»'>",
            "<a href='http://example.com/?a=%C3%A9&amp;card=«%34532%200151%201283%200366»'>pay</a>",
            $"<!-- &lt; «{Card}» -->",
            $"<script>\nif (a < b) s = '&amp;';\nvar card = '«{Card}»';</script>",
            $"<p>«{Card}»</p><p title='{Card}'>",
        ];

    [Theory]
    [MemberData(nameof(Html))]
    public void In_Html_among_any_other_markup(string sample)
    {
        var random = new Random(25);
        for (var count = 0; count < 40; count++)
        {
            var before = string.Concat(random.GetItems(Fillers, count));
            AssertPlace($"<html>{before}{sample}{string.Concat(random.GetItems(Fillers, 2))}");
        }
    }

    [Theory]
    [InlineData($"\uFEFF<html>é «{Card}»")]
    [InlineData("BEGIN:VCALENDAR\r\nSUMMARY:é\r\n a\r\nDESCRIPTION:x\r\n card «4532 \r\n 0151 12\r\n\t83 0366»\r\n")]
    [InlineData($"\uFEFFBEGIN:VCARD\rN;ENCODING=QUOTED-PRINTABLE:=C3=A9=\r=0D=0A|\rNOTE:«{Card}»")]
    [InlineData("BEGIN:VCARD\nNOTE;ENCODING=QUOTED-PRINTABLE:=C3=A9 4=0D=0A«=34532=2001=\n51 1283 0366»\nEND:VCARD")]
    [InlineData("BEGIN:VCARD\nNOTE;CHARSET=Shift_JIS;ENCODING=QUOTED-PRINTABLE:=83J=81=5B=83h «4532 0151 1283 0366»")]
    [InlineData("BEGIN:VCARD \nNOTE:«4532 01 \n 51 1283 0366»  \n")]
    [InlineData("BEGIN:VCARD  \nNOTE;QUOTED-PRINTABLE:«4532 01=  \n51 1283 0366»  \n")]
    public void In_other_forms(string sample) => AssertPlace(sample);

    [Fact]
    public void A_quoted_value_that_names_no_charset_is_incomplete() =>
        Of($"BEGIN:VCARD\nNOTE;ENCODING=QUOTED-PRINTABLE:=E9 {Card}").IsIncomplete("LegacyEncoding", "");

    private static void AssertPlace(string sample)
    {
        var pieces = sample.Split('«', '»');
        var lines = pieces[0].TrimStart('\uFEFF').ReplaceLineEndings("\n").Split('\n');

        var finding = Assert.Single(Of(string.Concat(pieces)).Findings);

        Assert.Equal(
            (
                Encoding.UTF8.GetByteCount(pieces[0]),
                Encoding.UTF8.GetByteCount(pieces[1]),
                lines.Length,
                lines[^1].Length + 1
            ),
            (finding.Offset, finding.Length, finding.Line, finding.Column)
        );
        Assert.EndsWith("*0366", finding.MaskedText, StringComparison.Ordinal);
    }
}
