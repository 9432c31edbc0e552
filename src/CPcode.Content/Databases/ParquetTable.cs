using Parquet;
using Parquet.Schema;

namespace CPcode.Content.Databases;

/// <summary>Reads a Parquet file, with one group of rows in memory at a time.</summary>
internal static class ParquetTable
{
    // A value's room in memory, with its two levels. A few bytes of a file can stand for millions of equal values.
    private const int BytesPerValue = 24;

    public static bool IsOne(ReadOnlySpan<byte> head) =>
        head.StartsWith("PAR1"u8) && (head is [_, _, _, _, 0x15, ..] || BinaryData.IsIn(head));

    public static IEnumerable<CpPart> Read(Input input, ReadContext context)
    {
        var file = input.AsSeekable(context.Options);
        var options = new ParquetOptions { TreatByteArrayAsString = false };

        // The reader holds nothing but the stream, which is not ours to close.
        var reader = ParquetReader.CreateAsync(file, options, leaveStreamOpen: true).GetAwaiter().GetResult();
        var fields = reader.Schema.GetDataFields();
        List<CpPart> problems = [];
        var rows = new TableRows(Array.ConvertAll(fields, NameOf), context).Read(Lines(reader, problems, context));
        var properties = reader.Metadata!.KeyValueMetadata?.Select(pair => $"{pair.Key}: {pair.Value}") ?? [];
        return rows.Concat(problems).Append(context.Metadata("properties", string.Join('\n', properties)));
    }

    /// <summary>Leaves out the levels that Parquet adds for a list, so that the name ends in the user's word.</summary>
    private static string NameOf(DataField field) =>
        string.Join('.', field.Path.ToList().Where((step, index) => index == 0 || !IsListLevel(step)));

    private static bool IsListLevel(string step) => step is "list" or "element" or "item" or "array" or "bag";

    /// <summary>A row whose cells hold lists takes a line for each of their items.</summary>
    private static IEnumerable<(int Row, object?[] Cells)> Lines(
        ParquetReader reader,
        List<CpPart> problems,
        ReadContext context
    )
    {
        var (fields, row) = (reader.Schema.GetDataFields(), 0);
        for (var index = 0; index < reader.RowGroupCount; index++)
        {
            using var group = reader.OpenRowGroupReader(index);
            RequireRoom(group, fields.Length, context);
            var columns = Array.ConvertAll(fields, field => ReadColumn(group, field, problems, context));
            while (Array.Exists(columns, column => column.HasMore))
            {
                row++;
                yield return (row, Array.ConvertAll(columns, column => column.HasMore ? column.Next() : null));
                while (Array.Exists(columns, column => column.ContinuesRow))
                {
                    yield return (row, Array.ConvertAll(columns, column => column.ContinuesRow ? column.Next() : null));
                }
            }
        }
    }

    private static void RequireRoom(ParquetRowGroupReader group, int columns, ReadContext context)
    {
        var chunks = group.RowGroup.Columns.ConvertAll(chunk => chunk.MetaData ?? throw new InvalidDataException());
        if (chunks.Count != columns || chunks.Exists(chunk => chunk.NumValues < 0 || chunk.TotalUncompressedSize < 0))
        {
            throw new InvalidDataException();
        }

        var size = chunks.Sum(chunk => chunk.TotalUncompressedSize + ((double)chunk.NumValues * BytesPerValue));
        if (size > context.Options.BufferSizeLimit)
        {
            throw Buffering.TooLarge(context.Options);
        }
    }

    /// <summary>A column that cannot be read does not keep the others from being searched.</summary>
    private static ParquetColumn ReadColumn(
        ParquetRowGroupReader group,
        DataField field,
        List<CpPart> problems,
        ReadContext context
    )
    {
        return Failures.Catch(() => new[] { ParquetColumn.Read(group, field) }, Report).Single();

        ParquetColumn Report(Problem problem)
        {
            problems.Add(context.Unreadable(NameOf(field), problem));
            return ParquetColumn.Empty;
        }
    }
}
