using System.Net;
using System.Text.Json;
using CPcode.Content.Tests.Office;

namespace CPcode.Content.Tests.Tables;

/// <summary>Writes tables one after another, in a random one of each format's usual styles.</summary>
internal static class TableWriters
{
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };

    public static string Csv(RandomTable[] tables, Random random)
    {
        var (separator, lineEnd) = (random.Pick(',', ';', '\t', '|'), random.Pick("\n", "\r\n"));
        var quotesAll = random.Next(3) == 0;
        var title = random.Pick("", $"Staff report{lineEnd}{lineEnd}");
        return string.Join(lineEnd, tables.Select(table => title + string.Concat(AllRows(table).Select(Row))));

        string Row(string[] cells) => string.Join(separator, cells.Select(Cell)) + lineEnd;

        string Cell(string text) =>
            quotesAll || text.AsSpan().ContainsAny(separator, '"', '\n') ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }

    public static string Html(RandomTable[] tables, Random random)
    {
        var (heading, gap) = (random.Pick("th", "td"), random.Pick("", "\n  "));
        return $"<html><body>{string.Concat(tables.Select(Table))}</body></html>";

        string Table(RandomTable table) =>
            $"<table>{Row(table.Headings, heading)}{string.Concat(table.Rows.Select(row => Row(row, "td")))}</table>\n";

        string Row(string[] cells, string tag) =>
            $"<tr>{string.Concat(cells.Select(cell => $"{gap}<{tag}>{WebUtility.HtmlEncode(cell)}</{tag}>"))}</tr>{gap}";
    }

    public static string Sql(RandomTable[] tables, Random random)
    {
        var (quote, escapedQuote) = random.Pick(("\"", "''"), ("`", "\\'"));
        var (createsTable, joinsRows) = (random.Next(2) == 0, random.Next(2) == 0);
        return string.Concat(tables.Select(Statements));

        string Statements(RandomTable table, int index)
        {
            var names = table.Headings.Select(name => quote + name + quote).ToArray();
            var creation = $"CREATE TABLE t{index} (\n  {string.Join(" varchar(40),\n  ", names)} text\n);\n";
            var insert = $"INSERT INTO t{index} {(createsTable ? "" : $"({string.Join(", ", names)}) ")}VALUES ";
            var rows = table.Rows.Select(row => $"({string.Join(',', row.Select(Value))})");
            return $"{(createsTable ? creation : "")}{insert}{string.Join(joinsRows ? "," : $";\n{insert}", rows)};\n";
        }

        string Value(string text) => text == "" ? "NULL" : $"'{text.Replace("'", escapedQuote)}'";
    }

    public static string Json(RandomTable[] tables, Random random)
    {
        var options = random.Pick(Indented, JsonSerializerOptions.Default);
        var shape = random.Pick<Func<RandomTable, object>>(
            table => table.Rows.Select(row => table.Headings.Zip(row).ToDictionary()),
            table => new { columns = table.Headings, rows = table.Rows },
            table => table.Headings.Select((name, at) => (name, table.Rows.Select(row => row[at]))).ToDictionary()
        );
        return JsonSerializer.Serialize(tables.Select(shape), options);
    }

    /// <summary>All the tables are on one sheet, with a blank row between them. A blank cell is left out, as Excel does.</summary>
    public static byte[] Xlsx(RandomTable[] tables)
    {
        var rows = tables.SelectMany(table => AllRows(table).Append([])).Select((cells, row) => Row(cells, row + 1));
        return PackageBuilder.Excel(string.Concat(rows)).Build();

        static string Row(string[] cells, int row) =>
            $"<row r='{row}'>{string.Concat(cells.Select((text, column) => Cell(text, $"{Letters(column)}{row}")))}</row>";

        static string Cell(string text, string place) =>
            text switch
            {
                "" => "",
                _ when text.All(char.IsAsciiDigit) => $"<c r='{place}'><v>{text}</v></c>",
                _ => $"<c r='{place}' t='inlineStr'><is><t>{WebUtility.HtmlEncode(text)}</t></is></c>",
            };

        static string Letters(int column) =>
            (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));
    }

    public static T Pick<T>(this Random random, params ReadOnlySpan<T> choices) => choices[random.Next(choices.Length)];

    private static IEnumerable<string[]> AllRows(RandomTable table) => table.Rows.Prepend(table.Headings);
}
