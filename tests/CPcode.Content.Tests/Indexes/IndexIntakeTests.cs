using System.Text;
using System.Text.Json;
using CPcode.Content.Tests.Databases;
using CPcode.Content.Tests.Office;
using CsCheck;
using Parquet.Serialization;
using static CPcode.Content.Tests.SampleFiles;

namespace CPcode.Content.Tests.Indexes;

public sealed class IndexIntakeTests : IDisposable
{
    private static readonly Person[] People = Invented.People(1500);
    private static readonly string[][] Table =
    [
        ["SSN", "Name", "Mail", "Born"],
        .. People.Select(person => person.Cells),
    ];

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("csv")]
    [InlineData("Excel's csv")]
    [InlineData("UTF-16 tsv")]
    [InlineData("gzip")]
    [InlineData("json")]
    [InlineData("wrapped json")]
    [InlineData("json lines")]
    [InlineData("html")]
    [InlineData("xlsx")]
    [InlineData("sqlite")]
    [InlineData("parquet")]
    public async Task Every_row_of_a_table_is_indexed_in_any_format(string format)
    {
        using var builder = new CpRecordIndexBuilder(Invented.Key);

        builder.AddTable(new MemoryStream(await TableAs(format)), ["ssn"], ignoredColumns: ["mail"]);

        var scanner = ScannerOf(path => builder.Save(path));
        Assert.Equal((People.Length, 0), (builder.Count, builder.SkippedCount));
        Assert.Equal(3 * People.Length, scanner.Scan(Lines(Table, ",")).Findings.Count);
    }

    [Theory]
    [InlineData("id,name\n1234,Ann", "No table has the headings 'ssn'. The file starts with 'id', 'name'.")]
    [InlineData("ssn,name\n1234,Ann\n5678,Lee, Bob\n", "Line 3 has 3 cells under 2 headings.")]
    [InlineData("ssn,name\r\n1234,Ann\r\n5678,\"Bob\r\n9012,Cy\r\n", "Line 3: A quoted cell in this row is not closed")]
    [InlineData("{\"ssn\":1234,\"name\":\"Ann\"}\n{\"ssn\":5678,", "Line 2: The JSON is broken.")]
    [InlineData("", "No table has the headings 'ssn'.")]
    public void A_table_that_is_not_read_whole_is_refused(string table, string reason) =>
        AssertRefused(reason, Utf8(table));

    [Fact]
    public void A_table_that_is_cut_short_or_a_mistyped_column_is_refused()
    {
        AssertRefused("cut short", Gzip(Utf8(Lines(Table, ",")))[..9000]);
        AssertRefused("No table has the headings 'e-mail'.", Utf8(Lines(Table, ",")), "e-mail");
    }

    [Fact]
    public void Each_file_of_an_archive_is_a_document_and_one_that_cannot_be_read_costs_only_itself()
    {
        using var builder = new CpDocumentIndexBuilder(Invented.Key);
        var page = $"<html><body><p title=\"{Invented.Prose(3, 60)}\">{Invented.Prose(2, 60)}</p></body></html>";
        var archive = Zip(
            ("a.txt", Utf8(Invented.Prose(1, 60))),
            ("bad.gz", Gzip(Utf8(Invented.Prose(4, 9)))[..^12]),
            ("b.html", Utf8(page))
        );

        var failure = Assert.Throws<CpIndexException>(() => builder.AddFile("all.zip", new MemoryStream(archive)));

        var scanner = ScannerOf(path => builder.Save(path));
        Assert.StartsWith("bad.gz", failure.Message, StringComparison.Ordinal);
        Assert.Equal(
            ["all.zip > a.txt", "all.zip > b.html"],
            Enumerable
                .Range(1, 3)
                .SelectMany(seed => scanner.Scan(Invented.Prose(seed, 60)).Findings)
                .Select(finding => finding.Document)
        );
    }

    [NeedsFact("soffice")]
    public void Any_60_words_of_a_docx_are_found_in_a_PDF_in_a_mail()
    {
        var words = Invented
            .Words(1, 5000)
            .Select((word, index) => index % 11 == 10 ? $"{word}-office." : word)
            .ToArray();
        var source = Docx(words.Chunk(90).Select(paragraph => Paragraph(paragraph, "")));
        using var builder = new CpDocumentIndexBuilder(Invented.Key);
        builder.AddFile("plan.docx", new MemoryStream(source));
        var scanner = ScannerOf(path => builder.Save(path));

        // Each passage has two pages to itself. It stands on the first, or is broken between them.
        List<string> pages = [];
        Gen.Select(Gen.Int[0, words.Length - 60], Gen.Int[1, 90])
            .ForAll(
                choice =>
                {
                    var (start, onFirst) = (choice.Item1, Math.Min(60, choice.Item2));
                    pages.Add(
                        Paragraph(
                            [.. Invented.Words(start + 2, 20), .. words[start..(start + onFirst)]],
                            "<w:pageBreakBefore/>"
                        )
                    );
                    pages.Add(Paragraph([.. words[(start + onFirst)..(start + 60)], "End"], "<w:pageBreakBefore/>"));
                },
                cases: 100
            );
        var profile = $"-env:UserInstallation={new Uri(_folder.PathOf("profile")).AbsoluteUri}";
        Programs.Run(
            _folder.Root,
            "soffice",
            profile,
            "--headless",
            "--convert-to",
            "pdf",
            _folder.Write("a.docx", Docx(pages))
        );
        var mail =
            $"From: ann@example.org\nSubject: Notes\n{Multipart("mixed", Attachment("a.pdf", File.ReadAllBytes(_folder.PathOf("a.pdf"))))}";

        var result = scanner.Scan(CpContent.Read(new MemoryStream(Utf8(mail))).First());

        Assert.Empty(result.Problems);
        Assert.All(result.Findings, finding => Assert.Equal("plan.docx", finding.Document));
        Assert.Equal(
            Enumerable.Range(0, 100),
            result
                .Findings.Select(finding => (int.Parse(finding.Part.Split(' ')[^1], provider: null) - 1) / 2)
                .Distinct()
        );

        static byte[] Docx(IEnumerable<string> paragraphs) => PackageBuilder.Word(string.Concat(paragraphs)).Build();

        static string Paragraph(string[] words, string properties) =>
            $"<w:p><w:pPr>{properties}<w:jc w:val=\"both\"/></w:pPr><w:r><w:t>{string.Join(' ', words)}</w:t></w:r></w:p>";
    }

    private static string Lines(IEnumerable<string[]> rows, string separator, string start = "", string end = "\n") =>
        string.Concat(rows.Select(row => start + string.Join(separator, row) + end));

    private static async Task<byte[]> TableAs(string format)
    {
        var rows = People
            .Select(person => new Row
            {
                Ssn = person.Number,
                Name = person.Name,
                Mail = person.Mail,
                Born = person.Cells[^1],
            })
            .ToList();
        var parquet = new MemoryStream();
        await ParquetSerializer.SerializeAsync(format == "parquet" ? rows : [], parquet);
        const string Cell = "<c t=\"inlineStr\"><is><t>";
        return format switch
        {
            "csv" => Utf8(Lines(Table, ",").TrimEnd()),
            "Excel's csv" => Utf8(
                $"\uFEFFsep=;\r\nOur customers;;;\r\n;;;\r\n{Lines(Table, "\";\"", "\"", "\r\n\"\r\n")}"
            ),
            "UTF-16 tsv" => Encoding.Unicode.GetBytes("\uFEFF" + Lines(Table, "\t")),
            "gzip" => Gzip(Utf8(Lines(Table, "|"))),
            "json" => JsonSerializer.SerializeToUtf8Bytes(rows),
            "wrapped json" => JsonSerializer.SerializeToUtf8Bytes(
                new
                {
                    count = 2,
                    rows = rows.Select(row => new
                    {
                        ids = new { row.Ssn, row.Mail },
                        row.Name,
                        row.Born,
                    }),
                }
            ),
            "json lines" => Utf8(string.Join('\n', rows.Select(row => JsonSerializer.Serialize(row)))),
            "html" => Utf8($"<html><body><table>{Lines(Table, "<td>", "<tr><td>")}</table></body></html>"),
            "xlsx" => PackageBuilder
                .Excel(Lines(Table, $"</t></is></c>{Cell}", $"<row>{Cell}", "</t></is></c></row>"))
                .Build(),
            "sqlite" => SqliteTests.Database(
                "CREATE TABLE other (a, b); INSERT INTO other VALUES ('1234', 'Ann'); CREATE TABLE people (ssn, name, mail, born);"
                    + $"BEGIN; {Lines(Table[1..], "','", "INSERT INTO people VALUES ('", "');")} COMMIT;"
            ),
            _ => parquet.ToArray(),
        };
    }

    private static void AssertRefused(string reason, byte[] table, params string[] ignored)
    {
        using var builder = new CpRecordIndexBuilder(Invented.Key);
        var failure = Assert.Throws<CpIndexException>(() =>
            builder.AddTable(new MemoryStream(table), ["ssn"], ignored)
        );
        Assert.Contains(reason, failure.Message, StringComparison.Ordinal);
    }

    private CpScanner ScannerOf(Action<string> save)
    {
        save(_folder.PathOf("a.cpindex"));
        return new([CpIndex.Open(_folder.PathOf("a.cpindex"), Invented.Key).ToRule("indexed")]);
    }

    public sealed class Row
    {
        public string? Ssn { get; set; }

        public string? Name { get; set; }

        public string? Mail { get; set; }

        public string? Born { get; set; }
    }
}
