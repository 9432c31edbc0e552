using System.Runtime.CompilerServices;

namespace CPcode.Rules.Names;

/// <summary>
/// Collects a word's features, as rows of a <see cref="Network"/>. A row is the hash of a feature's values and its
/// place in the list, so all words must add the same features in the same order.
/// </summary>
/// <param name="rows">Room for the rows.</param>
/// <param name="rowBits">The network has two to this power of rows.</param>
internal ref struct FeatureList(Span<ushort> rows, int rowBits)
{
    public const int Capacity = 96;

    private readonly Span<ushort> _rows = rows;
    private int _count;

    public readonly ReadOnlySpan<ushort> Rows => _rows[.._count];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int value, int other = 0)
    {
        var mixed = ((uint)value * 0x9E3779B1) + ((uint)other * 0x85EBCA77) + ((uint)_count * 0xC2B2AE3D);
        _rows[_count++] = (ushort)(((mixed ^ (mixed >> 15)) * 0x2C1B3C6D) >> (32 - rowBits));
    }
}
