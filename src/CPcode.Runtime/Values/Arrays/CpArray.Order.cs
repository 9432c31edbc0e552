using System.Collections.Immutable;

namespace CPcode;

// Most arrays are only looked up, so order is worked out when it is first asked for. Both caches are
// immutable: copies share them, and threads that race to fill one merely do the work twice.
public sealed partial class CpArray
{
    private const long StepsPerTreeNode = 32;

    // Dropped when the keys change.
    private volatile CpList? _sortedKeys;

    // Kept up to date once built, so that a script can remove keys as it walks with succ or pred.
    private volatile ImmutableSortedSet<CpValue>? _keyTree;

    internal CpList SortedKeys => _sortedKeys ??= SortKeys();

    /// <summary>The work that <see cref="SortedKeys"/> would now take.</summary>
    internal long StepsToSort => _sortedKeys is null ? (long)Steps.PerItem * Count * (int.Log2(Count) + 1) : 0;

    /// <summary>The work that <see cref="KeyAfter"/> and <see cref="KeyBefore"/> would now have to do first.</summary>
    internal long StepsToOrder => _keyTree is null ? StepsToSort + (StepsPerTreeNode * Count) : 0;

    private ImmutableSortedSet<CpValue> KeyTree => _keyTree ??= ImmutableSortedSet.Create(SortedKeys.AsSpan());

    /// <summary>The nearest key after this one, or NULL. NULL sorts first, so it gives the first key.</summary>
    internal CpValue KeyAfter(CpValue key)
    {
        var position = KeyTree.IndexOf(key);
        return KeyAt(position >= 0 ? position + 1 : ~position);
    }

    /// <summary>The nearest key before this one, or NULL. NULL gives the last key.</summary>
    internal CpValue KeyBefore(CpValue key)
    {
        var position = key.IsNull ? Count : KeyTree.IndexOf(key);
        return KeyAt((position >= 0 ? position : ~position) - 1);
    }

    internal bool IsIdenticalTo(CpArray other)
    {
        RunningCall.CountWalk(Count);
        return Matches(other, static (left, right) => left.Equals(right));
    }

    /// <summary>Whether the arrays have identical keys, with values that are alike.</summary>
    internal bool Matches(CpArray other, Func<CpValue, CpValue, bool> areAlike)
    {
        if (Count != other.Count)
        {
            return false;
        }

        foreach (var entry in Entries)
        {
            if (!areAlike(entry.Value, other.ValueFor(entry.Key, entry.Hash)))
            {
                return false;
            }
        }

        return true;
    }

    internal int CompareTo(CpArray other)
    {
        RunningCall.CountWalk(Count);
        RunningCall.TryWork(StepsToSort + other.StepsToSort);
        var keys = SortedKeys;
        var otherKeys = other.SortedKeys;
        var order = 0;
        for (var i = 0; order == 0 && i < keys.Count && i < otherKeys.Count; i++)
        {
            order = keys[i].CompareTo(otherKeys[i]);
            if (order == 0)
            {
                order = Get(keys[i]).CompareTo(other.Get(otherKeys[i]));
            }
        }

        return order != 0 ? order : Count - other.Count;
    }

    internal int IdentityHash()
    {
        RunningCall.CountWalk(Count);

        // A sum, since the order of the entries depends on the array's history.
        var hash = Count;
        foreach (var entry in Entries)
        {
            hash += SeededHash.Of(((long)entry.Hash << 32) | (uint)entry.Value.GetHashCode());
        }

        return hash;
    }

    private CpValue ValueFor(CpValue key, int hash) => _trie.LeafFor(hash).Find(key, hash).Value;

    private CpValue KeyAt(int position) => (uint)position < (uint)Count ? KeyTree[position] : CpValue.Null;

    private CpList SortKeys()
    {
        var keys = new CpValue[Count];
        var count = 0;
        foreach (var entry in Entries)
        {
            keys[count++] = entry.Key;
        }

        keys.AsSpan().Sort();
        return CpList.Wrap(keys);
    }
}
