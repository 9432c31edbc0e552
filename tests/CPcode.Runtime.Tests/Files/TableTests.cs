using System.Text;
using CPcode.CompilerServices;
using CsCheck;
using static CPcode.CompilerServices.Builtins;
using static CPcode.Runtime.Tests.Files.FileTesting;

namespace CPcode.Runtime.Tests.Files;

public class TableTests
{
    private const string Clean = "name,price,note\nZoë,5 €,\"two\nlines, \"\"quoted\"\"\"\n#2,7,\n";

    private static readonly string[][] CleanCells =
    [
        ["name", "price", "note"],
        ["Zoë", "5 €", "two\nlines, \"quoted\""],
        ["#2", "7", ""],
    ];

    private readonly Execution _execution = Granted(new());

    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16LE", true)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32LE", true)]
    [InlineData("utf-32BE", true)]
    public void Tables_and_lines_read_the_same_in_each_encoding(string name, bool hasMark)
    {
        var encoding = Encoding.GetEncoding(name);
        var data = Holding(encoding.GetBytes(hasMark ? "\uFEFF" + Clean : Clean));

        Assert.Equal(CleanCells, Cells(CsvOpen(_execution, data, "t.csv")));
        Assert.Equal(
            Clean.Split('\n')[..^1],
            IoReadlines(_execution, IoOpen(_execution, data, "t.csv"))!.Select(line => line.ToString())
        );
    }

    [Theory]
    [InlineData("name;price;note\r\nZoë;5 €;\"two\nlines, \"\"quoted\"\"\"\r\n;;\r\n#2;7;\r\n\r\n")]
    [InlineData("name\tprice\tnote\rZoë\t5 €\t\"two\nlines, \"\"quoted\"\"\"\r#2\t7")]
    [InlineData("\n\"name\"|\"price\"|\"note\"\n\"Zoë\"|\"5 €\"|\"two\nlines, \"\"quoted\"\"\"\n\"#2\"|\"7\"|\"\"")]
    [InlineData("sep=:\r\nname:price:note\r\nZoë:5 €:\"two\nlines, \"\"quoted\"\"\"\r\n#2:7\r\n")]
    public void Other_separators_line_ends_and_ragged_rows_read_as_the_clean_file(string text) =>
        Assert.Equal(CleanCells, Cells(Open(text)));

    [Theory]
    [InlineData("a;1,5\nb;2,5\n", "a")]
    [InlineData("Last, first, title;id\nx;1\ny;2\n", "Last, first, title")]
    [InlineData("\"a;b;c\",d\n\"e;f;g\",h\n", "a;b;c")]
    [InlineData("a,x|y\nb,z|w\n", "a")]
    [InlineData("5\" disk;1\nb;2\n", "5\" disk")]
    [InlineData("\"a\",b;c\n", "a")]
    public void The_separator_is_told_from_what_cells_hold(string text, string firstCell)
    {
        var cells = Cells(Open(text));

        Assert.Equal((firstCell, 2), (cells[0][0], cells[0].Length));
    }

    [Theory]
    [InlineData("latin1", "Zoë,Köln\n")]
    [InlineData("utf-16LE", "Ann,Bonn\r\n")]
    [InlineData("utf-16BE", "Ann,Bonn\n")]
    public void Text_that_is_not_UTF_8_and_has_no_mark_is_refused(string name, string text)
    {
        var data = Holding(Encoding.GetEncoding(name).GetBytes(text));

        AssertFails(_execution, 5, CsvOpen(_execution, data, "t.csv"), "Save it as UTF-8");
        Assert.Null(IoReadlines(_execution, IoOpen(_execution, data, "t.csv")));
        Assert.Contains("Save it as UTF-8", _execution.TakeUnseenFailure(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_stray_mark_does_not_split_a_single_column() =>
        Assert.Equal(1, CsvGetcols(_execution, Open("pattern\na|b\nc\nd;e\n")));

    [Fact]
    public void A_given_separator_wins()
    {
        var data = Holding("a;b c"u8.ToArray());

        Assert.Equal(
            [
                ["a", "b c"],
            ],
            Cells(CsvOpen(_execution, data, "t.csv"))
        );
        Assert.Equal(
            [
                ["a;b", "c"],
            ],
            Cells(CsvOpen(_execution, data, "t.csv", " "))
        );
        Assert.All(["", ";;", "x", "\"", "\n", "§"], separator =>
            AssertFails(_execution, 22, CsvOpen(_execution, data, "t.csv", separator))
        );
    }

    [Theory]
    [InlineData("a,\"open\nb,c\n", "t.csv(1)")]
    [InlineData("a;\"two\r\nlines\"\r\n\r\nb;\"open\r\nc;d\r\n", "t.csv(4)")]
    [InlineData("sep=,\na,b\nc,\"open", "t.csv(3)")]
    [InlineData("a,b\n\"x\"y,c\n", "t.csv(2)")]
    [InlineData("a,b\n\"", "t.csv(2)")]
    [InlineData("PK\u0003\u0004\0\0\0", "workbook")]
    public void A_table_that_cannot_be_read_whole_fails_and_says_where(string text, string words) =>
        AssertFails(_execution, 5, Open(text), words);

    [Fact]
    public void Cells_are_found_by_number_or_by_name()
    {
        var table = Open(" Größe ,id,ID\n1,2,3,4\n5\n");

        Assert.Equal("1", CsvGetval(_execution, table, 1, "GRÖßE")?.ToString());
        Assert.Equal("2", CsvGetval(_execution, table, 1, " Id ")?.ToString());
        Assert.Equal((4, 1), (CsvGetcols(_execution, table), CsvGetcols(_execution, table, 2)));
        AssertFails(_execution, 22, CsvGetval(_execution, table, 1, "price"), "'price'");
        AssertFails(_execution, 22, CsvGetval(_execution, table, 1, 4));
        AssertFails(_execution, 22, CsvGetval(_execution, table, 3, 0), "row 3");
        AssertFails(_execution, 22, CsvGetcols(_execution, table, -1));
        Assert.Equal(1, CsvClose(_execution, table));
        AssertFails(_execution, 9, CsvGetrows(_execution, table));
    }

    [Fact]
    public void Tables_may_be_empty_or_have_long_cells_and_wide_rows()
    {
        Assert.Empty(Cells(Open("")));
        Assert.Equal(1_000_000, CsvGetval(_execution, Open($"a\n\"{new string('x', 1_000_000)}\""), 1, 0)?.Length);
        Assert.Equal(100_001, CsvGetcols(_execution, Open($"a{new string(',', 100_000)}")));
    }

    [Fact]
    public void What_is_written_as_RFC_4180_is_read_back_with_any_mix_of_line_ends()
    {
        var cell = Gen.String[Gen.Char["ab é#,;\"\r\n"], 0, 12];
        string[] lineEnds = ["\n", "\r\n", "\r"];
        var row = cell.Array[3].Where(cells => !cells.All(string.IsNullOrWhiteSpace));
        Gen.Select(row, Gen.Int[0, 2].Select(kind => lineEnds[kind]))
            .Array[1, 8]
            .ForAll(
                rows =>
                {
                    var text = string.Concat(
                        rows.Select(line => string.Join(',', line.Item1.Select(Quote)) + line.Item2)
                    );
                    Assert.Equal(
                        rows.Select(line => line.Item1.Select(written => written.ReplaceLineEndings("\n")).ToArray()),
                        Cells(CsvOpen(_execution, Holding(Encoding.UTF8.GetBytes(text)), "t.csv", ","))
                    );
                },
                cases: 5000
            );

        static string Quote(string cell) =>
            cell.AsSpan().ContainsAny(",\"\r\n") ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell;
    }

    [Fact]
    public void Any_text_is_read_or_refused() =>
        Gen.String[Gen.Char["a,;\t\"\"\r\n é"], 0, 40]
            .ForAll(
                text =>
                {
                    var table = Open(text);
                    Assert.Equal(table is null ? 5 : 0, _execution.Errno);
                    CsvClose(_execution, table);
                },
                cases: 10_000
            );

    private CpTag? Open(string text) => CsvOpen(_execution, Holding(Encoding.UTF8.GetBytes(text)), "t.csv");

    private string[][] Cells(CpTag? table)
    {
        Assert.True(table is not null, _execution.Context.LastFileError);
        var columns = Enumerable.Range(0, CsvGetcols(_execution, table)!.Value);
        string[][] cells =
        [
            .. Enumerable
                .Range(0, CsvGetrows(_execution, table)!.Value)
                .Select(row =>
                    columns.Select(column => CsvGetval(_execution, table, row, column)!.Value.ToString()).ToArray()
                ),
        ];
        CsvClose(_execution, table);
        return cells;
    }
}
