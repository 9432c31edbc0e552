using System.Runtime.InteropServices;
using System.Text;

namespace CPcode.Content.Databases;

/// <summary>Reads an SQLite database: its tables through SQLite itself, and then all bytes that no row uses.</summary>
internal static class SqliteReader
{
    private const int PieceLength = 1 << 20;
    private const string FreeSpace = "free pages";

    public static bool IsOne(ReadOnlySpan<byte> head) => head.StartsWith("SQLite format 3\0"u8);

    public static IEnumerable<CpPart> Read(Input input, ReadContext context)
    {
        var (file, failure) = Buffering.ReadUntilFailure(input, context.Options);
        var bytes = MemoryMarshal.AsMemory(file);
        List<SqliteTree> read = [];
        var tables = context.Guard(() => ReadTables(bytes, read, context));
        return context.WithProblem(tables.Concat(context.Guard(() => ReadUnused(bytes, read, context))), failure);
    }

    /// <summary>Adds to <paramref name="read"/> each table that was read to its end, and the indexes of it.</summary>
    private static IEnumerable<CpPart> ReadTables(Memory<byte> file, List<SqliteTree> read, ReadContext context)
    {
        using var database = new SqliteDatabase(file, context.Options);
        var trees = database.Trees();
        var indexes = trees.Where(tree => tree.IsIndex).ToLookup(tree => tree.Table);
        foreach (var part in context.ReadEach(trees.Where(tree => !tree.IsIndex), ReadTable))
        {
            yield return part;
        }

        IEnumerable<CpPart> ReadTable(SqliteTree table)
        {
            var at = context.At(table.Table);
            return at.Guard(() =>
            {
                var columns = database.ColumnsOf(table.Table);
                return new TableRows(columns, at).Read(Rows(table with { Columns = columns.Count }, columns));
            });
        }

        IEnumerable<(int, object?[])> Rows(SqliteTree table, List<string> columns)
        {
            foreach (var (index, cells) in database.RowsOf(table.Table, columns).Index())
            {
                yield return (index + 1, cells);
            }

            read.AddRange([table, .. indexes[table.Table]]);
        }
    }

    private static IEnumerable<CpPart> ReadUnused(Memory<byte> file, List<SqliteTree> read, ReadContext context)
    {
        var pages = new SqlitePages(file);
        read.ForEach(tree => pages.Erase(tree.RootPage));
        var deleted = new DeletedRows(pages.Encoding, [.. read.Select(tree => tree.Columns).Distinct()]);
        var text = new StringBuilder();
        for (var start = 0; start < file.Length; start += pages.PageSize)
        {
            var page = file.Slice(start, Math.Min(pages.PageSize, file.Length - start));
            foreach (var value in deleted.TakeFrom(page.Span).Concat(LooseStrings.In(page.Span)))
            {
                // The empty line keeps one value from being read as the label or the rest of the next.
                text.Append(value).Append("\n\n");
            }

            if (text.Length >= PieceLength)
            {
                yield return context.Text(FreeSpace, text.ToString());
                text.Clear();
            }
        }

        yield return context.Text(FreeSpace, text.ToString());
    }
}
