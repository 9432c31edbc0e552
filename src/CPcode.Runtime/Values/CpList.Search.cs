namespace CPcode;

public sealed partial class CpList
{
    private const int MinIndexedCount = 16;

    // An index takes several times the memory of its list.
    private const int MaxIndexedCount = 1 << 20;
    private const int IndexBytesPerItem = 100;

    // A list that is rebuilt between searches would never repay its index.
    private const int SearchesBeforeIndexing = 8;

    // Threads may race on these two. At worst the index is built twice, or a little later.
    private byte _searches;
    private volatile CpArray? _index;

    /// <summary>
    /// The elements as keys, once the list has proved long, often searched, and made of only ints and strs.
    /// </summary>
    internal CpArray? IndexForSearch(Budget budget) =>
        _index ?? (Count is < MinIndexedCount or > MaxIndexedCount ? null : CountSearch(budget));

    private CpArray? CountSearch(Budget budget)
    {
        if (_searches >= SearchesBeforeIndexing)
        {
            return null;
        }

        _searches++;
        var isWorthIndexing = _searches == SearchesBeforeIndexing && this.All(item => item.IsInt || item.IsStr);
        if (isWorthIndexing && budget.TryWork((long)Steps.PerKeptByte * IndexBytesPerItem * Count))
        {
            _index = CpArray.SetOf(this);
        }

        return _index;
    }
}
