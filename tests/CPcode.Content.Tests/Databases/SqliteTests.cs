using Microsoft.Data.Sqlite;
using static CPcode.Content.Tests.SampleFiles;
using static CPcode.Content.Tests.Scanned;

namespace CPcode.Content.Tests.Databases;

public sealed class SqliteTests
{
    private const string Digits = "4532015112830366";
    private const string Staff = "CREATE TABLE staff (name TEXT, card, city TEXT);";
    private const string Filler =
        "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 900) "
        + "INSERT INTO staff SELECT 'Bob ' || i, 'none', 'Akron' FROM n;";

    [Theory]
    [InlineData(false, "", $"'{Digits}'")]
    [InlineData(true, "", $"'{Digits}'")]
    [InlineData(false, "", Digits)]
    [InlineData(false, "", $"{Digits}.0")]
    [InlineData(false, "", $"CAST('{Digits}' AS BLOB)")]
    [InlineData(false, "", $"'a' || char(0) || ' {Digits}'")]
    [InlineData(false, "", $"printf('%.9000c', 'x') || ' {Digits}'")]
    [InlineData(false, "PRAGMA encoding = 'UTF-16le';", $"'a' || char(0) || ' {Digits}'")]
    [InlineData(false, "PRAGMA page_size = 65536;", $"'{Digits}'")]
    public void A_value_is_found_once_at_its_row(bool isolates, string settings, string value)
    {
        var file = Database(
            $"{settings}{Staff}CREATE INDEX cards ON staff (card); CREATE VIEW shown AS SELECT * FROM staff;"
                + $"INSERT INTO staff VALUES ('Bob', NULL, 'Akron'), ('Ann', {value}, 'Dayton');"
        );

        Of(file, new() { IsolateParsers = isolates }).HasCardsIn("staff > row 2");
    }

    [Theory]
    [InlineData("ssn")]
    [InlineData("name, ssn")]
    public void A_column_s_name_labels_all_its_values(string columns)
    {
        var file = Database(
            $"CREATE TABLE t ({columns}); INSERT INTO t (ssn) VALUES (536904399), ('457551275'), (623847291);"
        );

        var result = new CpScanner(Rules.ReadyRules.Default).Scan(CpContent.Read(new MemoryStream(file)).First());

        Assert.Equal(["t > row 1", "t > row 2", "t > row 3"], result.Findings.Select(finding => finding.Part));
    }

    [Fact]
    public void A_file_in_a_cell_is_read()
    {
        var zip = Convert.ToHexString(Zip(("a.txt", Utf8(Line))));

        Of(Database($"CREATE TABLE \"a \"\"b\" (data); INSERT INTO \"a \"\"b\" VALUES (x'{zip}');"))
            .HasCardsIn("a \"b > row 1 > data > a.txt");
    }

    [Theory]
    [InlineData("", "DELETE FROM staff WHERE name = 'Ann';")]
    [InlineData("", "DELETE FROM staff WHERE city <> '';")]
    [InlineData("", "DROP TABLE staff;")]
    [InlineData(Filler, "DELETE FROM staff WHERE name = 'Ann';")]
    [InlineData(Filler, "DELETE FROM staff WHERE rowid > 890;")]
    [InlineData(Filler, "DROP TABLE staff;")]
    public void A_deleted_row_is_found(string before, string deletion)
    {
        foreach (var value in new[] { Digits, $"'{Digits}'" })
        {
            var rows = $"('Eve', 'none', 'Kent'), ('Ann', {value}, 'Dayton'), ('Joe', 'none', 'Lima')";

            Of(Database($"{Staff}{before}INSERT INTO staff VALUES {rows};{deletion}")).HasCardsIn("free pages");
        }
    }

    [Fact]
    public void Text_after_the_last_page_is_found() => Of([.. Database(Staff), .. Utf8(Line)]).HasCardsIn("free pages");

    [Fact]
    public void A_database_with_a_write_ahead_log_is_read()
    {
        var file = Database($"{Staff}INSERT INTO staff VALUES ('Ann', {Digits}, 'Dayton');");
        (file[18], file[19]) = (2, 2);

        Of(file).HasCardsIn("staff > row 1");
    }

    [Fact]
    public void A_database_that_is_cut_short_is_incomplete_and_still_searched()
    {
        var file = Database($"{Staff}INSERT INTO staff VALUES ('Ann', {Digits}, 'Dayton');{Filler}");

        var scanned = Of(file[..^4096]);

        Assert.NotEmpty(scanned.Problems);
        Assert.NotEmpty(scanned.Findings);
    }

    [Fact]
    public void The_limits_hold()
    {
        var file = Database($"{Staff}{Filler}ALTER TABLE staff ADD note DEFAULT '{new string('x', 9000)}';");

        Of(file, new() { ExpandedSizeLimit = 1 << 20 }).IsIncomplete("expands to more than");
        Of(file, new() { BufferSizeLimit = 20_000 }).IsIncomplete("bytes of memory");
    }

    internal static byte[] Database(string sql)
    {
        var path = Path.GetTempFileName();
        using (var connection = new SqliteConnection($"Data Source={path};Pooling=False"))
        {
            connection.Open();
            SqliteException.ThrowExceptionForRC(
                SQLitePCL.raw.sqlite3_exec(connection.Handle, $"PRAGMA secure_delete = OFF; {sql}"),
                connection.Handle
            );
        }

        var file = File.ReadAllBytes(path);
        File.Delete(path);
        return file;
    }
}
