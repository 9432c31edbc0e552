using static CPcode.Content.Tests.SampleFiles;
using static CPcode.Content.Tests.Scanned;

namespace CPcode.Content.Tests;

public sealed class MarkupTests
{
    private const string OpenDocumentStart =
        """<office:document-content xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0" xmlns:text="t">""";

    [Theory]
    [InlineData("<p>4532 <b>01</b>51 <span>1283</span> 0366</p>", "")]
    [InlineData("<p>4532&nbsp;0151&#160;1283&#x20;036&#54;</p>", "")]
    [InlineData("<p>4532 0151\n    1283 0366</p>", "")]
    [InlineData("<p>4532 01<!-- x -->51 1283 0366</p>", "")]
    [InlineData($"<table><tr><td>12</td><td>{Card}</td><td>34</td></tr></table>", "")]
    [InlineData($"<div>12</div>{Card}<br>34", "")]
    [InlineData($"<title>{Card}</title>", "")]
    [InlineData($"<textarea>{Card}</textarea>", "")]
    [InlineData($"<![CDATA[ {Card} ]]>", "")]
    [InlineData($"<a href='http://example.com/?card={Card}'>{Card}</a>", "")]
    [InlineData($"<p title='{Card}", "")]
    [InlineData("<a href='http://example.com/?card=4532%200151%201283%200366'>pay</a>", "markup")]
    [InlineData($"<!-- {Card} -->", "markup")]
    [InlineData($"<!-- {Card}", "markup")]
    [InlineData($"<?php $card = '{Card}'; ?>", "markup")]
    [InlineData($"<script>var card = '{Card}';</script>", "markup")]
    [InlineData($"<style>/* {Card} */</style>", "markup")]
    [InlineData($"<input type=hidden value='{Card}'>", "markup")]
    [InlineData($"<card {Card}>", "markup")]
    [InlineData($"</card {Card}>", "markup")]
    public void A_number_in_Html_is_found_once(string html, string part) => Of($"<html><body>{html}").HasCardsIn(part);

    [Fact]
    public void Cells_do_not_make_up_a_number() => Of("<table><td>45320151</td><td>12830366</td></table>").HasCardsIn();

    [Fact]
    public void Data_uris_are_read_as_files()
    {
        var zip = Base64(Zip(("a.txt", Utf8(Line))));
        var scan = SkippingPictures(
            Utf8($"<html><img src='data:image/png;base64,{Base64(Png)}'><a href='data:;base64,{zip}' id=x>")
        );
        scan.HasCardsIn("data URI 2 > a.txt");
        Assert.Equal(["data URI 1"], scan.Skipped);
    }

    [Fact]
    public void The_declared_charset_is_used() =>
        Of(EncodingNamed("ibm850").GetBytes($"<html><meta charset=ibm850>{Card.Replace(' ', '\u00A0')}"))
            .HasCardsIn("");

    [Theory]
    [InlineData(
        "<text:p>12</text:p><text:p>4532<text:s/>01<text:span>51 1283</text:span> 0366</text:p>",
        "content.xml"
    )]
    [InlineData("<cell office:value='4532015112830366'><text:p>4532015112830366</text:p></cell>", "content.xml")]
    [InlineData("<cell office:value='4.532015112830366E+015'><text:p>4.53E+15</text:p></cell>", "content.xml > markup")]
    public void OpenDocument_text_is_joined(string xml, string part) =>
        Of(Zip(("content.xml", Utf8($"{OpenDocumentStart}{xml}</office:document-content>")))).HasCardsIn(part);

    [Fact]
    public void Damaged_OpenDocument_keeps_what_was_read() =>
        Of($"{OpenDocumentStart}<text:p>{Card}</text:p><").IsIncomplete("damaged", "");
}
