using System.Collections;
using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace CPcode;

/// <summary>A CPcode <c>list</c>: a sequence of values that never changes. Any number of threads may read it.</summary>
/// <remarks>
/// A collection expression makes one. To compare two lists by their elements, convert them to <see cref="CpValue"/>.
/// </remarks>
[DebuggerDisplay("{DebugText,nq}")]
[DebuggerTypeProxy(typeof(DebugView))]
[CollectionBuilder(typeof(CpList), nameof(Create))]
public sealed partial class CpList : IReadOnlyList<CpValue>
{
    // Slots beyond Count belong to longer lists that were made by appending to this one.
    private readonly CpValue[] _items;

    private CpList(CpValue[] items, int count, long size, int depthBound)
    {
        _items = items;
        Count = count;
        Size = size;
        DepthBound = depthBound;
    }

    private string DebugText => DebugView.TextOf(this);

    /// <summary>The list with no elements.</summary>
    public static CpList Empty { get; } = Wrap([]);

    /// <summary>The number of elements.</summary>
    public int Count { get; private set; }

    internal long Size { get; private set; }

    internal int DepthBound { get; private set; }

    /// <summary>The element at <paramref name="index"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The index is outside the list.</exception>
    public CpValue this[int index]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Count, nameof(index));
            return _items[index];
        }
    }

    /// <summary>Makes a list of a copy of <paramref name="items"/>.</summary>
    /// <exception cref="ArgumentException">The list would nest deeper than 256, or hold more than 2 GB.</exception>
    public static CpList Create(params ReadOnlySpan<CpValue> items)
    {
        var list = items.IsEmpty ? Empty : Wrap(items.ToArray());
        ((CpValue)list).Validate(nameof(items));
        return list;
    }

    /// <summary>The elements, without a copy.</summary>
    public ReadOnlySpan<CpValue> AsSpan() => new(_items, 0, Count);

    /// <summary>Enumerates the elements in order.</summary>
    public Enumerator GetEnumerator() => new(this);

    IEnumerator<CpValue> IEnumerable<CpValue>.GetEnumerator() => GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The text form, such as <c>[a,1,[2]]</c>.</summary>
    public override string ToString() => ((CpValue)this).ToString();

    internal bool IsIdenticalTo(CpList other)
    {
        RunningCall.CountWalk(Count);
        return AsSpan().SequenceEqual(other.AsSpan());
    }

    internal int CompareTo(CpList other)
    {
        RunningCall.CountWalk(Count);
        return AsSpan().SequenceCompareTo(other.AsSpan());
    }

    internal int IdentityHash()
    {
        RunningCall.CountWalk(Count);
        var hash = Count;
        foreach (var item in AsSpan())
        {
            hash = SeededHash.Of(((long)hash << 32) | (uint)item.GetHashCode());
        }

        return hash;
    }

    internal int MeasureDepth()
    {
        var deepest = 0;
        foreach (var item in AsSpan())
        {
            deepest = Math.Max(deepest, item.MeasureDepth());
        }

        DepthBound = deepest + 1;
        return DepthBound;
    }

    /// <summary>Enumerates a <see cref="CpList"/> without allocating.</summary>
    public struct Enumerator : IEnumerator<CpValue>
    {
        private readonly CpList _list;
        private int _index;

        internal Enumerator(CpList list)
        {
            _list = list;
            _index = -1;
        }

        /// <inheritdoc/>
        public readonly CpValue Current => _list[_index];

        readonly object IEnumerator.Current => Current;

        /// <inheritdoc/>
        public bool MoveNext()
        {
            _index++;
            return _index < _list.Count;
        }

        void IEnumerator.Reset() => _index = -1;

        readonly void IDisposable.Dispose() { }
    }
}
