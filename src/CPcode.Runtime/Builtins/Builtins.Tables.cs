using CPcode.Files;

namespace CPcode.CompilerServices;

public static partial class Builtins
{
    private const string OpenTable = "an open table";
    private const int LongestQuotedName = 100;

    /// <summary><c>csv_open(name)</c>.</summary>
    public static CpTag? CsvOpen(Execution execution, DataFiles data, CpString? name) =>
        OpenTableFile(execution, data, name, separator: null);

    /// <summary><c>csv_open(name, separator)</c>.</summary>
    public static CpTag? CsvOpen(Execution execution, DataFiles data, CpString? name, CpString? separator)
    {
        if (separator is { Span: [var only] } && Separators.IsValid((char)only))
        {
            return OpenTableFile(execution, data, name, (char)only);
        }

        execution.Fail(
            FileError.InvalidArgument,
            "A table's separator must be a tab, a space or one ASCII punctuation mark other than '\"'."
        );
        return null;
    }

    /// <summary><c>csv_getrows(table)</c>.</summary>
    public static int? CsvGetrows(Execution execution, CpTag? table) => UseTable(execution, table)?.RowCount;

    /// <summary><c>csv_getcols(table)</c>.</summary>
    public static int? CsvGetcols(Execution execution, CpTag? table) => UseTable(execution, table)?.Width;

    /// <summary><c>csv_getcols(table, row)</c>.</summary>
    public static int? CsvGetcols(Execution execution, CpTag? table, int? row) =>
        UseTable(execution, table) is { } cells && FindRow(execution, cells, row) is { } index
            ? cells.CellCount(index)
            : null;

    /// <summary><c>csv_getval(table, row, column)</c>.</summary>
    public static CpString? CsvGetval(Execution execution, CpTag? table, int? row, CpValue column) =>
        UseTable(execution, table) is { } cells
        && FindRow(execution, cells, row) is { } rowIndex
        && FindColumn(execution, cells, column) is { } columnIndex
            ? cells.Cell(rowIndex, columnIndex)
            : NoStr;

    /// <summary><c>csv_close(table)</c>.</summary>
    public static int? CsvClose(Execution execution, CpTag? table) =>
        Close(execution, execution.Use<TableHandle>(table, OpenTable));

    private static Handle? OpenTableFile(Execution execution, DataFiles data, CpString? name, char? separator) =>
        execution.Attempt((data, name, separator), static (execution, call) =>
        {
            var name = RelativePath.FromArgument(call.name);
            execution.Handles.RequireRoom(name);
            return execution.Handles.Open(
                new TableHandle(ReadFile(execution, call.data, name).ReadTable(call.separator))
            );
        });

    private static Table? UseTable(Execution execution, CpTag? table) =>
        execution.Use<TableHandle>(table, OpenTable)?.Table;

    private static int? FindRow(Execution execution, Table table, int? row)
    {
        if (row >= 0 && row < table.RowCount)
        {
            return row;
        }

        execution.Fail(
            FileError.InvalidArgument,
            $"{table.Name}: There is no row {(CpValue)row}. The table has {table.RowCount}, counted from 0."
        );
        return null;
    }

    private static int? FindColumn(Execution execution, Table table, CpValue column)
    {
        var name = column.AsString();
        if (!RunningCall.TryPass(name?.Length ?? 0))
        {
            return null;
        }

        var index = name is null ? column.AsInt() : table.FindColumn(name.Value);
        if (index >= 0 && index < table.Width)
        {
            return index;
        }

        execution.Fail(
            FileError.InvalidArgument,
            name is { } text
                ? $"{table.Name}: The first row names no column '{text.Slice(0, Math.Min(text.Length, LongestQuotedName))}'."
                : $"{table.Name}: A column must be a name, or an int from 0 and below {table.Width}."
        );
        return null;
    }
}
