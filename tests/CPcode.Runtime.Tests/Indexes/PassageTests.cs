using System.Text;
using System.Text.Json;
using CsCheck;
using static CPcode.Runtime.Tests.Indexes.TestIndexes;

namespace CPcode.Runtime.Tests.Indexes;

public sealed class PassageTests
{
    private const int MostExtraWords = 13;

    // The last is longer than a block, of the builder and of the scanner.
    private static readonly string[][] Texts =
    [
        Invented.Words(1, 500),
        Invented.Words(2, 3000),
        Invented.Words(3, 100_000),
    ];
    private static readonly CpRule Plans = Documents([.. Texts.Select(words => string.Join(' ', words))]);
    private static readonly string Footer = Invented.Prose(4, 80);

    [Fact]
    public void Any_29_words_are_found_whole_in_any_case_and_wrapping_and_name_their_document() =>
        Gen.Int.ForAll(seed =>
        {
            var random = new Random(seed);
            var (document, length) = (random.Next(Texts.Length), random.Next(2) == 0 ? 29 : random.Next(29, 200));
            var passage = Retyped(Texts[document].AsSpan(random.Next(Texts[document].Length - length), length), random);
            var before = Invented.Prose(10, random.Next(60)) + " ";

            var finding = Assert.Single(
                Plans.Scan($"{before}{passage} {Invented.Prose(11, random.Next(60))}").Findings
            );

            Assert.Equal($"document {document}", finding.Document);
            Assert.Contains(passage, finding.Text, StringComparison.Ordinal);
            Assert.All(finding.Text.Split(passage), extra =>
                Assert.InRange(extra.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length, 0, MostExtraWords)
            );
        });

    [Fact]
    public void Fifteen_words_are_no_hit_and_nor_are_the_same_words_in_another_order()
    {
        Assert.Empty(Plans.Find(string.Join(" and ", Texts[1].Chunk(15).Select(words => string.Join(' ', words)))));
        Assert.Empty(Plans.Find(string.Join(' ', Texts[1].Reverse())));
    }

    [Theory]
    [InlineData(1000)]
    [InlineData(64 * 1024)]
    public void A_whole_document_is_one_finding(int blockSize)
    {
        var text = string.Join(' ', Texts[2]);

        var finding = Assert.Single(Plans.Scan(text, blockSize).Findings);

        Assert.Equal((0, text.Length), (finding.Offset, finding.Length));
    }

    [Fact]
    public void No_result_depends_on_the_edges_of_blocks()
    {
        var text = string.Join(
            '\n',
            Texts[2]
                [..6000]
                .Chunk(150)
                .Select((words, seed) => $"{string.Join(' ', words)} {Invented.Prose(100 + seed, 90)}")
        );
        var whole = Plans
            .Scan(text, blockSize: 1 << 20)
            .Findings.Select(finding => (finding.Offset, finding.Length))
            .ToList();

        Assert.Equal(40, whole.Count);
        Assert.All([97, 1000, 4096], size =>
            Assert.Equal(whole, Plans.Scan(text, size).Findings.Select(finding => (finding.Offset, finding.Length)))
        );
    }

    [Fact]
    public void Passages_of_two_documents_in_a_row_name_each() =>
        Assert.Equal(
            ["document 1", "document 0"],
            Plans
                .Scan(string.Join(' ', [.. Texts[1][..80], .. Texts[0][..80]]))
                .Findings.Select(finding => finding.Document)
        );

    [Fact]
    public void A_passage_is_found_within_escapes_and_base64()
    {
        var passage = string.Join('\n', Texts[0][..60].Chunk(5).Select(line => string.Join(' ', line)));
        string[] texts =
        [
            JsonSerializer.Serialize(new { text = passage }),
            Uri.EscapeDataString(passage),
            Convert.ToBase64String(Encoding.UTF8.GetBytes(passage)),
        ];

        Assert.All(texts, text => Assert.Equal("document 0", Assert.Single(Plans.Scan(text).Findings).Document));
    }

    [Fact]
    public void Text_without_spaces_is_found_however_it_is_wrapped()
    {
        var random = new Random(5);
        var text = string.Concat(Enumerable.Range(0, 400).Select(_ => (char)random.Next(0x4E00, 0x5000)));

        Assert.Single(Documents(text).Find($"{text[100..111]}\n{text[111..122]}，{text[122..129]}"));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(40)]
    public void A_footer_of_many_documents_does_not_count(int documents)
    {
        var rule = Documents([
            .. Enumerable.Range(10, documents).Select(seed => $"{Invented.Prose(seed, 400)} {Footer}"),
        ]);

        Assert.Empty(rule.Find($"{Invented.Prose(99, 100)} {Footer} {Invented.Prose(98, 100)}"));
        Assert.Equal("document 1", Assert.Single(rule.Scan(Invented.Prose(11, 60)).Findings).Document);
    }

    [Fact]
    public void The_text_of_many_drafts_counts_and_their_footer_does_not()
    {
        var core = Invented.Prose(9, 600);
        var drafts = Enumerable.Range(100, 30).Select(seed => $"{core} {Invented.Prose(seed, 60)} {Footer}");
        var rule = Documents([
            .. drafts,
            .. Enumerable.Range(200, 12).Select(seed => $"{Invented.Prose(seed, 400)} {Footer}"),
        ]);

        Assert.Single(rule.Find(core[500..1200]));
        Assert.Empty(rule.Find(Footer));
    }

    [Fact]
    public void A_document_with_too_few_words_or_only_one_is_left_out()
    {
        using var builder = new CpDocumentIndexBuilder(Invented.Key);

        Assert.False(builder.Add("short", Invented.Prose(1, 15)));
        Assert.False(builder.Add("empty cells", string.Join(',', Enumerable.Repeat("null", 500))));
        Assert.Throws<CpIndexException>(() => builder.Save("unused"));
    }

    [Fact]
    public void A_followed_stream_is_redacted_from_the_line_in_which_a_passage_is_known()
    {
        var followed = new MemoryStream();
        var lines = Texts[0][..100].Chunk(10).Select(line => string.Join(' ', line) + "\n");

        new CpRedactor(new CpScanner([Plans])).Follow(
            new MemoryStream(Encoding.UTF8.GetBytes(string.Concat(lines))),
            followed
        );

        Assert.EndsWith(
            string.Concat(Enumerable.Repeat("[indexed]\n", 8)),
            Encoding.UTF8.GetString(followed.ToArray()),
            StringComparison.Ordinal
        );
    }

    /// <summary>The words with other case, punctuation, line breaks, hyphenation, ligatures and list numbers.</summary>
    private static string Retyped(ReadOnlySpan<string> words, Random random)
    {
        var text = new StringBuilder();
        foreach (var word in words)
        {
            text.Append(
                text.Length == 0 ? "" : random.GetItems([" ", " ", "\r\n> ", ".  ", "\u00A0", "\n12) ", " • "], 1)[0]
            );
            text.Append(
                random.GetItems([word, word.ToUpperInvariant(), word.Insert(1, "-\n"), word.Replace('a', 'á')], 1)[0]
            );
        }

        return text.ToString();
    }
}
