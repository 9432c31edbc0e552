using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Unicode;
using CPcode.Content.Office;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace CPcode.Content.Databases;

/// <summary>The pages of one table, or of one index of it.</summary>
internal sealed record SqliteTree(string Table, long RootPage, bool IsIndex, int Columns = 0);

/// <summary>
/// A database that SQLite reads from memory. Only stored values are asked for: views, virtual tables and computed
/// columns would run the file's own SQL, and hold nothing that is not stored elsewhere in it.
/// </summary>
internal sealed class SqliteDatabase : IDisposable
{
    private const string Schema = "sqlite_master";
    private const int ReadOnly = 4;

    private readonly SqliteConnection _connection = new("Data Source=:memory:;Pooling=False");
    private readonly Memory<byte> _file;
    private readonly CpContentOptions _options;
    private GCHandle _pin;

    public SqliteDatabase(Memory<byte> file, CpContentOptions options) => (_file, _options) = (file, options);

    /// <summary>Opens the database, and lists what it stores.</summary>
    public List<SqliteTree> Trees()
    {
        Open();
        var trees = Query(
                $"SELECT iif(type = 'index', tbl_name, name), rootpage, type FROM {Schema} WHERE rootpage > 0"
            )
            .Select(row => new SqliteTree(row.GetString(0), row.GetInt64(1), IsIndex: row.GetString(2) == "index"));
        return [new(Schema, RootPage: 1, IsIndex: false), .. trees];
    }

    public List<string> ColumnsOf(string table)
    {
        // The last field is 2 for a column that is computed each time.
        const int Hidden = 6;
        return
        [
            .. Query($"PRAGMA table_xinfo({Quoted(table)})")
                .Where(column => column.GetInt32(Hidden) != 2)
                .Select(column => column.GetString(1)),
        ];
    }

    public IEnumerable<object?[]> RowsOf(string table, List<string> columns)
    {
        var isUtf8 = Query("PRAGMA encoding").Select(row => row.GetString(0)).Single() == "UTF-8";
        var sql = $"SELECT {string.Join(", ", columns.Select(Quoted))} FROM {Quoted(table)} NOT INDEXED";
        return Query(sql).Select(row => Enumerable.Range(0, columns.Count).Select(i => Cell(row, i, isUtf8)).ToArray());
    }

    public void Dispose()
    {
        _connection.Dispose();
        if (_pin.IsAllocated)
        {
            _pin.Free();
        }
    }

    private static string Quoted(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    private static object? Cell(SqliteDataReader row, int column, bool isUtf8) =>
        raw.sqlite3_column_type(row.Handle, column) switch
        {
            raw.SQLITE_NULL => null,
            raw.SQLITE_FLOAT => CellNumbers.ToDigits(row.GetDouble(column).ToString("R", CultureInfo.InvariantCulture)),
            raw.SQLITE_BLOB => raw.sqlite3_column_blob(row.Handle, column).ToArray(),
            raw.SQLITE_TEXT when isUtf8 => TextOrBytes(raw.sqlite3_column_blob(row.Handle, column)),
            _ => row.GetString(column),
        };

    /// <summary>SQLite lets a program store any bytes as text.</summary>
    private static object TextOrBytes(ReadOnlySpan<byte> value) =>
        Utf8.IsValid(value) && !value.Contains((byte)0) ? Encoding.UTF8.GetString(value) : value.ToArray();

    private void Open()
    {
        // SQLite refuses a database in memory that asks for a write-ahead log. That log is a file of its own.
        const int Versions = 18;
        if (_file.Length > Versions + 1)
        {
            _file.Span.Slice(Versions, 2).Replace((byte)2, (byte)1);
        }

        _ = MemoryMarshal.TryGetArray<byte>(_file, out var bytes);
        _pin = GCHandle.Alloc(bytes.Array, GCHandleType.Pinned);
        _connection.Open();
        var (handle, start) = (_connection.Handle, _pin.AddrOfPinnedObject() + bytes.Offset);
        var status = raw.sqlite3_deserialize(handle, "main", start, _file.Length, _file.Length, ReadOnly);
        SqliteException.ThrowExceptionForRC(status, handle);

        // SQLite's memory is outside the heap that a worker's cap bounds.
        _ = raw.sqlite3_limit(handle, raw.SQLITE_LIMIT_LENGTH, _options.BufferSizeLimit);
        string[] settings = ["trusted_schema = OFF", "cell_size_check = ON", "temp_store = MEMORY"];
        Array.ForEach(settings, setting => _ = Query($"PRAGMA {setting}").Count());
    }

    [SuppressMessage("Security", "CA2100", Justification = "Names cannot be parameters, so they are quoted.")]
    private IEnumerable<SqliteDataReader> Query(string sql)
    {
        using var command = _connection.CreateCommand();
        command.CommandText = sql;
        using var rows = command.ExecuteReader();
        while (rows.Read())
        {
            yield return rows;
        }
    }
}
