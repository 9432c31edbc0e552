using System.Globalization;
using CPcode.Content.Office;
using Parquet;
using Parquet.Data;
using Parquet.Schema;

namespace CPcode.Content.Databases;

/// <summary>Gives a column's cells in turn. Parquet stores only values, and levels that place them.</summary>
/// <param name="values">Strings and byte arrays.</param>
/// <param name="isPresent">For each cell, whether it has a value.</param>
/// <param name="repetitions">For each cell, 0 if it starts a row. It is empty for a column that holds no lists.</param>
internal sealed class ParquetColumn(Func<int, object> values, bool[] isPresent, int[] repetitions)
{
    private int _cell;
    private int _value;

    public static ParquetColumn Empty { get; } = new(_ => "", [], []);

    public bool HasMore => _cell < isPresent.Length;

    public bool ContinuesRow => HasMore && repetitions.Length > 0 && repetitions[_cell] > 0;

    public static ParquetColumn Read(ParquetRowGroupReader group, DataField field)
    {
        var count = checked((int)group.GetMetadata(field)!.MetaData!.NumValues);
        using var data = group.ReadRawColumnDataBaseAsync(field).AsTask().GetAwaiter().GetResult();
        var isPresent = new bool[count];
        for (var cell = 0; cell < count; cell++)
        {
            isPresent[cell] = field.MaxDefinitionLevel == 0 || data.DefinitionLevels[cell] == field.MaxDefinitionLevel;
        }

        return new(ValuesOf(data), isPresent, field.MaxRepetitionLevel > 0 ? [.. data.RepetitionLevels] : []);
    }

    public object? Next() => isPresent[_cell++] ? values(_value++) : null;

    private static Func<int, object> ValuesOf(RawColumnData data) =>
        data switch
        {
            RawColumnData<ReadOnlyMemory<char>> texts => Copy(texts, text => text.ToString()),
            RawColumnData<ReadOnlyMemory<byte>> blobs => Copy(blobs, blob => blob.ToArray()),
            RawColumnData<double> numbers => Copy(numbers, number => CellNumbers.ToDigits(Shown(number))),
            RawColumnData<decimal> numbers => Copy(numbers, number => CellNumbers.ToDigits(Shown(number))),
            RawColumnData<DateTime> times => Copy(times, time => Shown(time, "yyyy-MM-dd HH:mm:ss")),
            RawColumnData<DateOnly> dates => Copy(dates, date => Shown(date, "yyyy-MM-dd")),
            RawColumnData<bool> truths => Copy(truths, truth => truth ? "true" : "false"),
            _ => Plain<long>(data)
                ?? Plain<int>(data)
                ?? Plain<short>(data)
                ?? Plain<sbyte>(data)
                ?? Plain<ulong>(data)
                ?? Plain<uint>(data)
                ?? Plain<ushort>(data)
                ?? Plain<byte>(data)
                ?? Plain<float>(data)
                ?? Plain<Guid>(data)
                ?? Plain<TimeSpan>(data)
                ?? Plain<TimeOnly>(data)
                ?? throw new UnreadableException("The column's type is not supported."),
        };

    private static Func<int, object>? Plain<T>(RawColumnData data)
        where T : struct, IFormattable => data is RawColumnData<T> typed ? Copy(typed, value => Shown(value)) : null;

    /// <summary>The library's buffers go back to a pool. A value becomes text when its row is written.</summary>
    private static Func<int, object> Copy<T>(RawColumnData<T> data, Func<T, object> convert)
        where T : struct
    {
        var copy = data.Values.ToArray();
        return index => convert(copy[index]);
    }

    private static string Shown<T>(T value, string? format = null)
        where T : IFormattable => value.ToString(format, CultureInfo.InvariantCulture);
}
