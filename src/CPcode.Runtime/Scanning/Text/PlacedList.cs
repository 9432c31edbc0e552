using System.Runtime.CompilerServices;

namespace CPcode.Scanning;

/// <summary>Something that starts at a position in a text.</summary>
internal interface IPlaced
{
    long Start { get; }
}

/// <summary>A list that is kept in order of position, and loses its first items as the window slides.</summary>
/// <remarks>A <see cref="List{T}"/> of our own structs would have to be compiled at start-up.</remarks>
internal sealed class PlacedList<T>
    where T : struct, IPlaced
{
    private T[] _items = [];
    private T[] _spare = [];
    private bool _isSorted = true;
    private int _lastFound;

    public int Count { get; private set; }

    public Span<T> All => _items.AsSpan(0, Count);

    public ref T this[int index] => ref _items[index];

    /// <summary>Adds an item. If that is out of order, call <see cref="Sort"/> before a search.</summary>
    public void Add(in T item)
    {
        if (Count == _items.Length)
        {
            Array.Resize(ref _items, Math.Max(16, 2 * Count));
        }

        _isSorted &= Count == 0 || _items[Count - 1].Start <= item.Start;
        _items[Count++] = item;
    }

    /// <summary>Sorts the items. Those with one start stay in the order in which they were added.</summary>
    public void Sort()
    {
        if (!_isSorted)
        {
            _spare = _spare.Length < Count ? new T[_items.Length] : _spare;
            MergeSort(0, Count);
            Array.Clear(_spare, 0, Count);
            _isSorted = true;
        }
    }

    /// <summary>The index of the first item that starts at or after a position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FirstFrom(long position) => Count == 0 ? 0 : Search(position);

    /// <summary>The items that start in a range.</summary>
    public Span<T> Within(long from, long to) => All[FirstFrom(from)..FirstFrom(Math.Max(from, to))];

    public void RemoveFirst(int count)
    {
        if (count > 0)
        {
            Array.Copy(_items, count, _items, 0, Count - count);
            Count -= count;
            Array.Clear(_items, Count, count);
        }
    }

    public void Clear()
    {
        RemoveFirst(Count);
        _isSorted = true;
    }

    private int Search(long position)
    {
        // Most searches ask for the same place as the last one, or for the next.
        var near = Math.Min(_lastFound, Count);
        near += near < Count && _items[near].Start < position ? 1 : 0;
        var low = near > 0 && _items[near - 1].Start < position ? near : 0;
        var high = near < Count && _items[near].Start >= position ? near : Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = _items[middle].Start < position ? (middle + 1, high) : (low, middle);
        }

        return _lastFound = low;
    }

    private void MergeSort(int first, int end)
    {
        var middle = (first + end) / 2;
        if (middle == first)
        {
            return;
        }

        MergeSort(first, middle);
        MergeSort(middle, end);
        if (_items[middle - 1].Start <= _items[middle].Start)
        {
            return;
        }

        Array.Copy(_items, first, _spare, first, middle - first);
        for (int left = first, right = middle, next = first; left < middle; next++)
        {
            var takesRight = right < end && _items[right].Start < _spare[left].Start;
            _items[next] = takesRight ? _items[right++] : _spare[left++];
        }
    }
}

/// <summary>A range of positions in a text.</summary>
internal record struct Stretch(long Start, long End) : IPlaced;

internal static class Stretches
{
    /// <summary>
    /// Adds a stretch to a list of those that do not overlap, and joins it with those that it reaches.
    /// </summary>
    public static void Join(this PlacedList<Stretch> list, long start, long end)
    {
        if (list.Count > 0 && start <= list[list.Count - 1].End)
        {
            ref var last = ref list[list.Count - 1];
            var earliest = list.Count > 1 ? list[list.Count - 2].End : 0;
            last = new(Math.Max(earliest, Math.Min(last.Start, start)), Math.Max(last.End, end));
        }
        else
        {
            list.Add(new(start, end));
        }
    }

    /// <summary>The stretches that overlap a range.</summary>
    public static Span<Stretch> Overlapping(this PlacedList<Stretch> list, long from, long to)
    {
        if (list.Count == 1)
        {
            return list[0].End > from && list[0].Start < to ? list.All : [];
        }

        var first = list.FirstFrom(from);
        first -= first > 0 && list[first - 1].End > from ? 1 : 0;
        return list.All[first..Math.Max(first, list.FirstFrom(to))];
    }

    public static void ForgetBefore(this PlacedList<Stretch> list, long position) =>
        list.RemoveFirst(Math.Max(0, list.FirstFrom(position) - 1));
}
