using System.Text;
using CsCheck;
using static CPcode.Content.Tests.Office.Documents;
using static CPcode.Content.Tests.Office.PackageBuilder;

namespace CPcode.Content.Tests.Office;

public sealed class PackageTests
{
    private const string Paragraph = $"<w:p><w:t>{Card}</w:t></w:p>";

    [Theory]
    [InlineData("word/chunk.html", $"<html><body><p>{Card}</p></body></html>")]
    [InlineData("word/notes.txt", Card)]
    [InlineData("orphan.xml", $"<a>{Card}</a>")]
    public void Entries_that_nothing_refers_to_are_read(string name, string text) =>
        AssertFoundOnce(Word("").With(name, text).Build(), name);

    [Fact]
    public void A_package_of_another_kind_is_read() =>
        AssertFoundOnce(new PackageBuilder().With("content/a.txt", Card).Build(), "content/a.txt");

    [Fact]
    public void A_file_is_taken_out_of_its_OLE_wrapper()
    {
        byte[] native =
        [
            0,
            0,
            0,
            0,
            2,
            0,
            .. "a.txt\0a.txt\0"u8,
            0,
            0,
            3,
            0,
            1,
            0,
            0,
            0,
            0,
            16,
            0,
            0,
            0,
            .. Encoding.ASCII.GetBytes(Card),
            .. "77"u8,
        ];
        AssertFoundOnce(
            Word("").With("word/embeddings/a.bin", Ole("\u0001Ole10Native", native)).Build(),
            "word/embeddings/a.bin"
        );
        AssertFoundOnce(
            Word("").With("word/embeddings/a.bin", Ole("Package", Word(Paragraph).Build())).Build(),
            "word/embeddings/a.bin > document"
        );
        AssertIncomplete(
            Word("").With("word/embeddings/a.bin", Ole("WordDocument", native)).Build(),
            "word/embeddings/a.bin"
        );
    }

    [Theory]
    [InlineData("word/vbaProject.bin", "x", "Macros are not read")]
    [InlineData("xl/worksheets/sheet1.bin", "x", "Binary workbook")]
    [InlineData("xl/model/item.data", "x", "data model")]
    [InlineData("word/header1.xml", "x", "not XML")]
    [InlineData("word/header1.xml", "<a><b></a>", "not well-formed")]
    public void An_unread_part_is_reported_and_the_rest_is_scanned(string name, string text, string reason) =>
        Assert.Single(AssertIncomplete(Word(Paragraph).With(name, text).Build(), reason).Findings);

    [Fact]
    public void A_missing_part_is_reported() =>
        Assert.Single(
            AssertIncomplete(
                Word(Paragraph).Link("word/main.xml", "header", "gone.xml", "Internal").Build(),
                "missing"
            ).Findings
        );

    [Theory]
    [InlineData("<c t='s'><v>9</v></c>", "string that is missing")]
    [InlineData("<c><v></c>", "not well-formed")]
    public void Cells_before_the_damage_are_scanned(string damage, string reason) =>
        Assert.Equal(
            "Pay > A1",
            Assert
                .Single(AssertIncomplete(Excel($"<row><c><v>{Card}</v></c>{damage}</row>").Build(), reason).Findings)
                .Part
        );

    [Fact]
    public void Repeats_of_a_shared_string_count_toward_the_limit() =>
        AssertIncomplete(
            Excel(string.Concat(Enumerable.Repeat("<row><c t='s'><v>0</v></c></row>", 200)))
                .WithSharedStrings($"<si><t>{new string('a', 10_000)}</t></si>")
                .Build(),
            "ExpandedSizeLimit",
            new() { ExpandedSizeLimit = 1_000_000 }
        );

    [Fact]
    public void A_part_that_is_too_large_to_hold_leaves_the_rest() =>
        Assert.Single(
            AssertIncomplete(
                Word($"<w:p><w:t>{new string('a', 10_000)}</w:t></w:p>").With("a.txt", Card).Build(),
                "BufferSizeLimit",
                new() { BufferSizeLimit = 5000 }
            ).Findings
        );

    [Fact]
    public void A_long_value_or_comment_is_no_long_tag() =>
        AssertFoundOnce(
            Word($"<w:p a='{new string('"', 200_001)}'><!--{new string(' ', 200_000)}--><w:t>{Card}</w:t></w:p>")
                .Build(),
            "document"
        );

    [Fact]
    public void Fonts_are_counted_as_skipped()
    {
        var skipped = new List<string>();
        Assert.True(
            Scan(Word("").With("word/fonts/a.odttf", [1, 2, 3]).Build(), new() { OnSkipped = skipped.Add }).IsClean
        );
        Assert.Equal(["word/fonts/a.odttf"], skipped);
    }

    [Fact]
    public void Damage_never_throws_and_never_gives_clean()
    {
        var file = Word(Paragraph).Build();
        Gen.Select(Gen.Int[4, file.Length - 1], Gen.Byte)
            .ForAll(change =>
            {
                var damaged = file.ToArray();
                damaged[change.Item1] = change.Item2;
                Assert.False(Scan(damaged).IsClean, $"{change}");
            });
    }

    private static byte[] Ole(string name, byte[] content) => CompoundFileBuilder.Build((name, content));
}
