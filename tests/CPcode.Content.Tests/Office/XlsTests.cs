using System.Text;
using static CPcode.Content.Tests.Scanned;
using static CPcode.Content.Tests.XlsBuilder;

namespace CPcode.Content.Tests.Office;

public sealed class XlsTests
{
    public static IEnumerable<object[]> Places => CardPlaces.Select(row => new object[] { row.Place, row.Records });

    [Theory]
    [MemberData(nameof(Places))]
    public void Text_has_its_place(string place, byte[] records) => Of(Xls(Workbook([], records))).HasCardsIn(place);

    [Fact]
    public void A_shared_string_may_change_its_width_between_records()
    {
        var first = Record(0xFC, new byte[8], Words(Line.Length), [0], Encoding.Latin1.GetBytes(Line[..12]));
        byte[] strings = [.. first, .. Record(0x3C, Text(Line[12..])[2..])];

        Of(Xls(Workbook(strings, Record(0xFD, Words(0, 0, 0, 0, 0))))).HasCardsIn("Pay > A1");
        Of(Xls(Workbook(strings, []))).HasCardsIn("unused strings");
        Of(Xls(Workbook([], Record(0xFD, Words(0, 0, 0, 0, 0))))).IsIncomplete("damaged");
    }

    [Fact]
    public void A_number_takes_its_mask()
    {
        byte[] styles =
        [
            .. Record(0x41E, Words(164), Text("\"4532 0151 \"0000\\ 0000")),
            .. Record(0xE0, Words(0, 164)),
        ];
        var cells = Record(0xBD, Words(0, 1, 9, 6, 0, 0), BitConverter.GetBytes((12830366 << 2) | 2), Words(2));
        byte[] row = [.. Record(0x204, Words(0, 0, 0), Text("Card")), .. cells];

        var finding = Assert.Single(Of(Xls(Workbook(styles, row))).Findings);
        Assert.Equal(("Pay > C1", Card), (finding.Part, finding.Text));
    }

    [Fact]
    public void A_name_is_read() =>
        Of(
                Xls(
                    Workbook(
                        Record(
                            0x18,
                            [0, 0, 0, 4],
                            Words(9, 0, 0, 0, 0),
                            Text("Card")[2..],
                            [0x1F],
                            BitConverter.GetBytes(CardNumber)
                        ),
                        []
                    )
                )
            )
            .HasCardsIn("workbook > names");

    [Fact]
    public void A_chart_does_not_repeat_its_cell() =>
        Of(Xls(Workbook([], [.. Record(0x204, Words(0, 0, 0), Text(Line.Trim())), .. Chart()]))).HasCardsIn("Pay > A1");

    [Fact]
    public void Excel_95_has_its_own_strings_notes_and_text_boxes()
    {
        var text = Encoding.Latin1.GetBytes(Line);
        byte[] sheet =
        [
            .. Record(0x204, Words(0, 0, 0, text.Length), text),
            .. Record(0x1C, Words(1, 1, text.Length), text[..12]),
            .. Record(0x1C, Words(0xFFFF, 0, text.Length - 12), text[12..]),
            .. Record(0x5D, Words(1, 0, 6), new byte[38], Words(text.Length), new byte[24], text),
        ];

        Of(CompoundFileBuilder.Build(("Book", Workbook([], sheet, version: 0x500))))
            .HasCardsIn("Pay > A1", "Pay > comments > B2", "Pay > drawing");
    }

    [Fact]
    public void What_is_not_read_is_incomplete()
    {
        var book = Workbook([], Record(0x204, Words(0, 0, 0), Text(Line)));

        Of(Xls(Workbook(Record(0x2F, new byte[6]), []))).IsIncomplete("encrypted");
        Of(Xls(book[..^2])).IsIncomplete("cut short", "Pay > A1");
        Of(CompoundFileBuilder.Build(("Workbook", book), ("_VBA_PROJECT_CUR/PROJECT", [1])))
            .IsIncomplete("Macros", "Pay > A1");
        Of(CompoundFileBuilder.Build(("Workbook", book), ("Revision Log", [1]))).IsIncomplete("tracked", "Pay > A1");
    }

    [Fact]
    public void Embedded_workbooks_pivot_caches_and_unlisted_sheets_are_read()
    {
        var (empty, cell) = (Workbook([], []), Record(0x204, Words(0, 0, 0), Text(Line)));

        Of(CompoundFileBuilder.Build(("Workbook", empty), ("MBD01/Workbook", Workbook([], cell))))
            .HasCardsIn("MBD01 > Pay > A1");
        Of(CompoundFileBuilder.Build(("Workbook", empty), ("_SX_DB_CUR/0001", Record(0xCD, Text(Line)))))
            .HasCardsIn("pivot cache 1 > details");
        Of(Xls([.. empty, .. Begin(0x10), .. cell, .. End])).HasCardsIn("sheet 2 > A1");
    }

    [Fact]
    public void Strings_outside_all_sheets_are_read()
    {
        var (empty, cell) = (Workbook([], []), Record(0x204, Words(0, 0, 0), Text(Line)));

        Of(Xls([.. empty, .. new byte[100]])).HasCardsIn();
        Of(Xls([.. empty, .. cell])).HasCardsIn("workbook > details");
        Of(Xls(Workbook([.. End, .. cell], []))).HasCardsIn("workbook > details");
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(100_000)]
    [InlineData(int.MaxValue)]
    public void A_sheet_that_lies_outside_the_file_does_not_cost_the_others(int offset)
    {
        var missing = Record(0x85, BitConverter.GetBytes(offset), [2, 0, 1, 0], "X"u8.ToArray());

        Of(Xls(Workbook(missing, Record(0x204, Words(0, 0, 0), Text(Line))))).IsIncomplete("damaged", "Pay > A1");
    }

    [Fact]
    public async Task A_full_sheet_is_read_whatever_the_order_of_its_cells()
    {
        var numbers = Enumerable.Range(0, 65_535).Reverse().SelectMany(row => Record(0x27E, Words(row, 0, 0, 6, 0)));
        var file = Xls(Workbook([], [.. Record(0x204, Words(65_535, 1, 0), Text(Line)), .. numbers]));

        (await Task.Run(() => Of(file)).WaitAsync(TimeSpan.FromMinutes(2))).HasCardsIn("Pay > B65536");
    }

    [Fact]
    public Task Damage_is_survived() =>
        DamagedCopies.AreSurvived(Workbook([], [.. CardPlaces.SelectMany(row => row.Records)]), Xls);
}
