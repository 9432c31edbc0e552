namespace CPcode;

// An array behaves as a copy, yet a store must not copy it. So an array that only one place can see is
// changed in place; it is frozen once a second place can, and the next store makes an heir that shares its nodes.
public sealed partial class CpArray
{
    // For an array made by a nested store, the token of the array around it. Freezing that one
    // thereby protects everything inside it, without a walk.
    private readonly object? _holder;

    // The token on the nodes that this array may change. Null once it is frozen.
    private object? _owner;

    private CpArray(CpArray source, object? holder)
    {
        _holder = holder;
        _owner = new object();
        _trie = source._trie;
        _sortedKeys = source._sortedKeys;
        _keyTree = source._keyTree;
        Count = source.Count;
        Size = source.Size;
        DepthBound = source.DepthBound;
    }

    /// <summary>Makes a frozen array of the elements. Checks no limit.</summary>
    internal static CpArray Collect(IEnumerable<KeyValuePair<CpValue, CpValue>> elements)
    {
        var array = new CpArray(Empty, holder: null);
        foreach (var (key, value) in elements)
        {
            key.AsArray()?.Freeze();
            value.AsArray()?.Freeze();
            if (!key.IsNull)
            {
                array.Set(key, value);
            }
        }

        array.Freeze();
        return array;
    }

    /// <summary>Makes a frozen array whose keys are the items, for searching.</summary>
    internal static CpArray SetOf(IEnumerable<CpValue> items)
    {
        var set = Collect(items.Select(item => KeyValuePair.Create(item, (CpValue)1)));
        set._trie.LeafFor(0).Thin();
        return set;
    }

    internal void Freeze()
    {
        // Constants are shared by threads, and a needless write would bounce their cache line.
        if (_owner is not null)
        {
            _owner = null;
        }
    }

    /// <summary>
    /// This array if <paramref name="holder"/> (null for a variable) may change it, or else an heir that it may.
    /// </summary>
    private CpArray WritableBy(object? holder) => _owner is not null && _holder == holder ? this : new(this, holder);

    private void Set(CpValue key, CpValue value)
    {
        var hash = key.GetHashCode();
        var old = ValueFor(key, hash);
        if (!value.IsNull)
        {
            Put(key, hash, old, value);
        }
        else if (!old.IsNull)
        {
            Remove(key, hash, old);
        }
    }

    private void Put(CpValue key, int hash, CpValue old, CpValue value)
    {
        var leaf = _trie.OwnLeafFor(hash, _owner!, toAdd: old.IsNull);
        if (old.IsNull)
        {
            leaf.Add(new(key, hash, value));
            Count++;
            _sortedKeys = null;
            _keyTree = _keyTree?.Add(key);
        }
        else
        {
            leaf.Find(key, hash).Value = value;
        }

        Size += Growth(key, old, value);
        DepthBound = Math.Max(DepthBound, Math.Max(key.DepthBound, value.DepthBound) + 1);
    }

    private void Remove(CpValue key, int hash, CpValue old)
    {
        _trie.OwnLeafFor(hash, _owner!, toAdd: false).Remove(key, hash);
        Size -= ValueLimits.EntrySize + key.Size + old.Size;
        _sortedKeys = null;
        _keyTree = _keyTree?.Remove(key);
        Count--;
        if (Count == 0)
        {
            _trie = HashTrie.Empty;
        }
    }

    private static long Growth(CpValue key, CpValue old, CpValue value) =>
        value.Size + (old.IsNull ? ValueLimits.EntrySize + key.Size : -old.Size);
}
