using static CPcode.Content.Tests.SampleFiles;
using static CPcode.Content.Tests.Scanned;

namespace CPcode.Content.Tests;

public sealed class TextTests
{
    private const string WideCard = "４５３２　０１５１　１２８３　０３６６";
    private const string NoBreakCard = "4532\u00A00151\u00A01283\u00A00366";

    public static TheoryData<string, bool, string, string> CsvForms()
    {
        var forms = new TheoryData<string, bool, string, string>();
        foreach (var encoding in "utf-8 utf-16 utf-16BE utf-32 utf-32BE windows-1252".Split(' '))
        {
            forms.Add(encoding, true, ",", "\r\n");
            forms.Add(encoding, false, ";", "\n");
            forms.Add(encoding, false, "\t", "\r");
        }

        return forms;
    }

    [Theory]
    [MemberData(nameof(CsvForms))]
    public void Every_form_of_a_table_gives_the_same_finding(
        string name,
        bool hasMark,
        string separator,
        string lineEnd
    )
    {
        var encoding = EncodingNamed(name);
        var mark = hasMark ? encoding.GetPreamble() : [];
        byte[] file =
        [
            .. mark,
            .. encoding.GetBytes($"name{separator}card{lineEnd}Zoë{separator}{NoBreakCard}{lineEnd}"),
        ];

        var named = mark.Length > 0 || name == "utf-8" ? null : encoding;

        var scan = Of(file, new() { LegacyEncoding = named });

        scan.HasCardsIn("");
        Assert.Equal((NoBreakCard, 2, 5), (scan.Findings[0].Text, scan.Findings[0].Line, scan.Findings[0].Column));
        var found = RewritableText.EncodingOf(new MemoryStream(file), named);
        Assert.Equal(encoding.CodePage, found?.CodePage);
        Assert.Equal(mark, found!.GetPreamble());
    }

    [Theory]
    [InlineData("shift_jis", "カード番号は ", WideCard)]
    [InlineData("euc-jp", "カード番号は ", WideCard)]
    [InlineData("gbk", "我的信用卡号码是 ", WideCard)]
    [InlineData("big5", "我的信用卡號碼是 ", WideCard)]
    [InlineData("ks_c_5601-1987", "카드 번호는 ", WideCard)]
    [InlineData("windows-1251", "Номер карты ", NoBreakCard)]
    [InlineData("windows-1252", "Don’t say “Größe” ", NoBreakCard)]
    public void A_code_page_must_be_named_even_if_it_shows_late_in_a_large_file(string name, string words, string card)
    {
        foreach (var lines in new[] { 0, 50_000 })
        {
            var file = EncodingNamed(name)
                .GetBytes($"{string.Concat(Enumerable.Repeat("plain line\n", lines))}{words}{card}\n");

            var scan = Of(file, new() { LegacyEncoding = EncodingNamed(name) });

            Of(file).IsIncomplete("LegacyEncoding");
            scan.HasCardsIn("");
            Assert.Equal((card, lines + 1), (scan.Findings[0].Text, scan.Findings[0].Line));
            Assert.Equal(
                EncodingNamed(name).CodePage,
                RewritableText.EncodingOf(new MemoryStream(file), EncodingNamed(name))?.CodePage
            );
        }
    }

    [Theory]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("iso-2022-jp")]
    public void Japanese_without_a_mark_is_incomplete_unless_its_encoding_is_named(string name)
    {
        var file = EncodingNamed(name).GetBytes($"{Repeat("これは日本語の文章です。", 20)} card {WideCard}\n");

        Of(file).IsIncomplete("");
        Of(file, new() { LegacyEncoding = EncodingNamed(name) }).HasCardsIn("");
    }

    [Theory]
    [InlineData("utf-16")]
    [InlineData("utf-32BE")]
    [InlineData("windows-1250")]
    public void Text_that_does_not_decode_has_its_ascii_searched(string name) =>
        Of(EncodingNamed(name).GetBytes($"Müller\n{Line}")).IsIncomplete("LegacyEncoding", "");

    [Theory]
    [InlineData("<?xml version='1.0' encoding='ISO-8859-1'?>")]
    [InlineData("#!/usr/bin/python\n# -*- coding: latin-1 -*-")]
    [InlineData("@charset \"windows-1252\";")]
    public void A_text_may_declare_its_code_page(string declaration)
    {
        var file = EncodingNamed("windows-1252").GetBytes($"{declaration}\nCard {NoBreakCard}");

        Of(file).HasCardsIn("");
        Assert.Equal(1252, RewritableText.EncodingOf(new MemoryStream(file))?.CodePage);
    }

    [Fact]
    public void Mixed_Utf8_and_Western_text_is_incomplete_and_not_rewritten()
    {
        byte[] file =
        [
            .. Utf8($"Card {NoBreakCard}\n"),
            .. EncodingNamed("windows-1252").GetBytes($"Card {NoBreakCard}\n"),
        ];
        Of(file).IsIncomplete("not UTF-8", "");
        Assert.Null(RewritableText.EncodingOf(new MemoryStream(file)));
    }

    [Theory]
    [InlineData($@"\u0022{Card}\u0022")]
    [InlineData($@"\\u003e{Card}\\u003c")]
    [InlineData($@"\u756a\u53f7\uff1a{Card}")]
    [InlineData(@"pay\n4532\u00a00151\u00a01283\u00a00366")]
    [InlineData(@"\uff14532 0151 1283 036\uFF16")]
    [InlineData("4532&#160;0151&#xA0;1283&#32;0366")]
    [InlineData($@"pay\n{Card}\u0022")]
    [InlineData($"&#34;{Card}&#34;")]
    [InlineData($@"\u0022123456789\u0022, {Card}, \u00221 &#; &#x; \uXXXX &#99999;")]
    public void A_number_among_escapes_is_found_once_in_its_line(string value)
    {
        // Each count of lines puts the end of the first block elsewhere in the value.
        foreach (var lines in Enumerable.Range(32_736, 28).Prepend(0))
        {
            var scan = Of($"{{\"a\":1}}{string.Concat(Enumerable.Repeat("a\n", lines))}{{\"note\":\"{value}\"}}\n");

            Assert.Equal("", Assert.Single(scan.Findings).Part);
            Assert.Equal(lines + 1, scan.Findings[0].Line);
        }
    }

    [Fact]
    public void Text_appended_to_Utf16_is_incomplete() =>
        Of([0xFF, 0xFE, .. EncodingNamed("utf-16").GetBytes("log\n"), .. Utf8(Line)]).IsIncomplete("mixes");

    [Theory]
    [InlineData("BM")]
    [InlineData("MZ")]
    [InlineData("PK")]
    [InlineData("GIF89a")]
    [InlineData("ID3\0")]
    [InlineData("From here on\n")]
    [InlineData("Subject: notes\n")]
    [InlineData("From: me\nTo: you\nsee this\n")]
    [InlineData("<")]
    [InlineData("<note ")]
    [InlineData("a\0b\0")]
    [InlineData("8=FIX\u00019=1\u000135=D\u0001")]
    [InlineData("A PDF starts with %PDF-1.4\n")]
    public void Text_that_starts_like_another_format_is_text(string start)
    {
        Of($"{start} {Line}").HasCardsIn("");
        Assert.NotNull(RewritableText.EncodingOf(new MemoryStream(Utf8($"{start} {Line}"))));
    }

    [Fact]
    public void HTML_can_be_rewritten() =>
        Assert.NotNull(RewritableText.EncodingOf(new MemoryStream(Utf8("<html>Hello"))));

    [Fact]
    public void Other_formats_cannot_be_rewritten_and_keep_their_position()
    {
        foreach (var file in new[] { Utf8($"{MailHeaders}\nHello"), Zip(("a", [])), Png, Noise(500) })
        {
            var stream = new MemoryStream([1, 2, .. file]) { Position = 2 };
            Assert.Null(RewritableText.EncodingOf(stream));
            Assert.Equal(2, stream.Position);
        }
    }
}
