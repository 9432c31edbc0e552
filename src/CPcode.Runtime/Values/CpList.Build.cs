using CPcode.Patterns;

namespace CPcode;

public sealed partial class CpList
{
    private const int MinAppendCapacity = 4;

    // Set on the longest list in a buffer. The first append takes it over, and with it the free slots.
    private bool _ownsTail;

    /// <summary>Takes over <paramref name="items"/>, which nobody may change afterwards. Checks no limit.</summary>
    internal static CpList Wrap(CpValue[] items)
    {
        var (size, depthBound) = Adopt(items);
        return new(items, items.Length, size, depthBound);
    }

    /// <summary>As <see cref="Wrap"/>, for strs whose total length is known.</summary>
    internal static CpList WrapStrs(CpValue[] strs, long length) =>
        new(strs, strs.Length, ((long)strs.Length * ValueLimits.ElementSize) + length, depthBound: 1);

    /// <summary>Makes a list of parts of a text, with NULL where a start is negative. Checks no limit.</summary>
    internal static CpList OfPieces(CpString text, ReadOnlySpan<MatchSpan> pieces) =>
        new CpList(new CpValue[pieces.Length], 0, 0, 1).Refill(text, pieces);

    /// <summary>Replaces the items with parts of a text. Only for a list that nobody else holds.</summary>
    internal CpList Refill(CpString text, ReadOnlySpan<MatchSpan> pieces)
    {
        _items.AsSpan(0, Count).Clear();
        for (var i = 0; i < pieces.Length; i++)
        {
            _items[i] = pieces[i] is { Start: >= 0 } piece ? text.Slice(piece.Start, piece.Length) : CpValue.Null;
        }

        (Count, _searches, _index) = (pieces.Length, 0, null);
        (Size, DepthBound) = Adopt(AsSpan());
        return this;
    }

    /// <summary>Makes a list for a script, within its limits.</summary>
    internal static CpList Build(Budget budget, ReadOnlySpan<CpValue> items)
    {
        if (items.IsEmpty)
        {
            return Empty;
        }

        var (size, depthBound) = Adopt(items);
        depthBound = CheckNesting(budget, items, depthBound);
        budget.CheckSize(size);
        budget.ChargeElements(items.Length);
        var buffer = new CpValue[items.Length];
        CopyDetached(budget, items, buffer);
        return new(buffer, items.Length, size, depthBound);
    }

    /// <summary>
    /// Makes a longer list for a script, within its limits, in amortized constant time for each item.
    /// </summary>
    internal CpList Append(Budget budget, ReadOnlySpan<CpValue> items)
    {
        if (items.IsEmpty)
        {
            return this;
        }

        var (size, depthBound) = Adopt(items);
        depthBound = CheckNesting(budget, items, depthBound);
        budget.CheckSize(Size + size);

        var count = Count + items.Length;
        var tookTail = _ownsTail && Interlocked.Exchange(ref _ownsTail, false);
        budget.ChargeElements(tookTail ? items.Length : count);

        var buffer = _items;
        if (!tookTail || count > buffer.Length)
        {
            // Most results are never appended to, so spare room waits for the second append.
            buffer = new CpValue[tookTail ? 2 * count : Math.Max(count, MinAppendCapacity)];
            AsSpan().CopyTo(buffer);
        }

        CopyDetached(budget, items, buffer.AsSpan(Count));
        return new(buffer, count, Size + size, Math.Max(DepthBound, depthBound)) { _ownsTail = true };
    }

    /// <summary>
    /// Measures a list of the items, and freezes those that are arrays so that the measures stay true.
    /// </summary>
    private static (long Size, int DepthBound) Adopt(ReadOnlySpan<CpValue> items)
    {
        var size = (long)items.Length * ValueLimits.ElementSize;
        var deepest = 0;
        foreach (var item in items)
        {
            item.AsArray()?.Freeze();
            size += item.Size;
            deepest = Math.Max(deepest, item.DepthBound);
        }

        return (size, deepest + 1);
    }

    private static void CopyDetached(Budget budget, ReadOnlySpan<CpValue> items, Span<CpValue> destination)
    {
        for (var i = 0; i < items.Length; i++)
        {
            destination[i] = items[i].Detach(budget);
        }
    }

    private static int CheckNesting(Budget budget, ReadOnlySpan<CpValue> items, int depthBound)
    {
        if (depthBound <= budget.NestingLimit)
        {
            return depthBound;
        }

        foreach (var item in items)
        {
            item.CheckNesting(budget, levelsAbove: 1);
        }

        return Adopt(items).DepthBound;
    }
}
