using System.Text;
using CPcode.Rules;
using CsCheck;

namespace CPcode.Content.Tests.Tables;

public sealed class LabeledColumnTests
{
    private const int Cases = 40;

    private static readonly CpScanner Scanner = new(ReadyRules.Default);

    [Theory]
    [InlineData("csv")]
    [InlineData("html")]
    [InlineData("sql")]
    [InlineData("json")]
    public void A_text_that_is_cut_anywhere_gives_exactly_the_labeled_columns(string format) =>
        ForAllTables(
            (tables, random) =>
            {
                var text = format switch
                {
                    "csv" => TableWriters.Csv(tables, random),
                    "html" => TableWriters.Html(tables, random),
                    "sql" => TableWriters.Sql(tables, random),
                    _ => TableWriters.Json(tables, random),
                };
                var bytes = Encoding.UTF8.GetBytes(text);
                AssertColumns(tables, Scanner.Scan(text));
                AssertColumns(tables, Scanner.Scan(new CutStream(bytes, random)));
                AssertColumns(tables, ScanFile(bytes, random));
            }
        );

    [Fact]
    public void A_sheet_gives_exactly_the_labeled_columns() =>
        ForAllTables((tables, random) => AssertColumns(tables, ScanFile(TableWriters.Xlsx(tables), random)));

    private static void ForAllTables(Action<RandomTable[], Random> check) =>
        Gen.Int.ForAll(
            seed =>
            {
                var random = new Random(seed);
                check([.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => RandomTable.Next(random))], random);
            },
            Cases
        );

    private static CpScanResult ScanFile(byte[] file, Random random) =>
        CpContent.Read(new CutStream(file, random)).Select(message => Scanner.Scan(message)).Single();

    private static void AssertColumns(RandomTable[] tables, CpScanResult result)
    {
        Assert.Empty(result.Problems);
        Assert.Equal(
            tables.SelectMany(table => table.LabeledValues).Select(value => $"us-ssn {value}"),
            result.Findings.Select(finding => $"{finding.Rule} {finding.Text}")
        );
    }

    private sealed class CutStream(byte[] bytes, Random random) : MemoryStream(bytes)
    {
        private readonly int _longestPiece = random.Pick(9, 500, 100_000);

        public override bool CanSeek => false;

        public override int Read(Span<byte> buffer) =>
            base.Read(buffer[..Math.Min(buffer.Length, random.Next(1, _longestPiece))]);
    }
}
