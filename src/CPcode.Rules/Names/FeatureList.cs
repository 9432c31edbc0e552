using System.Runtime.CompilerServices;

namespace CPcode.Rules.Names;

/// <summary>
/// Collects a word's features, as rows of a <see cref="Network"/>. A row follows from a feature's values and its place
/// in the list, so all words must add the same features in the same order.
/// </summary>
/// <remarks>
/// Grades, words and rare features each have their own rows. A pair of words that training never saw lands on some
/// row by chance, and must not land on one that decides much.
/// </remarks>
/// <param name="rows">Room for the rows.</param>
/// <param name="hashedRows">How many of the network's rows are for words and rare features.</param>
internal ref struct FeatureList(Span<ushort> rows, int hashedRows)
{
    public const int Capacity = 96;
    public const int RowsOfGrades = 16 * 16;

    private readonly Span<ushort> _rows = rows;
    private readonly int _wordRows = hashedRows / 4 * 3;
    private readonly int _rareRows = hashedRows / 4;
    private int _nextGrades = hashedRows;
    private int _count;

    public readonly ReadOnlySpan<ushort> Rows => _rows[.._count];

    /// <summary>Adds one or two values, each from 0 to 15, or from -1 to 14.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddGrades(int grade, int other = 0)
    {
        _rows[_count++] = (ushort)(_nextGrades + ((grade & 15) << 4) + (other & 15));
        _nextGrades += RowsOfGrades;
    }

    /// <summary>Adds a common word or a cluster.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddWord(int word, int other = 0) => AddHashed(word, other, 0, _wordRows);

    /// <summary>Adds a pair of words, or a piece of one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddRare(int value, int other = 0) => AddHashed(value, other, _wordRows, _rareRows);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddHashed(int value, int other, int firstRow, int rowCount)
    {
        var mixed = ((uint)value * 0x9E3779B1) + ((uint)other * 0x85EBCA77) + ((uint)_count * 0xC2B2AE3D);
        var hash = (mixed ^ (mixed >> 15)) * 0x2C1B3C6D;
        _rows[_count++] = (ushort)(firstRow + (int)(((ulong)hash * (uint)rowCount) >> 32));
    }
}
