using System.Runtime.CompilerServices;

namespace CPcode;

// A store checks its limits before it changes anything, so an interrupted one leaves the variable as it was.
public sealed partial class CpArray
{
    /// <summary>
    /// Does <c>array[key] = value</c>, and gives the variable's new array: null only
    /// where there was none and nothing changed.
    /// </summary>
    internal static CpArray? Store(Budget budget, CpArray? array, CpValue key, CpValue value)
    {
        if (key.IsNull || value.IsNull)
        {
            return StoreNested(budget, array, [key], value);
        }

        array ??= Empty;
        var hash = key.GetHashCode();
        var leaf = array._trie.LeafFor(hash);
        ref var old = ref leaf.Find(key, hash).Value;

        return array.TryCount(leaf, ref old, value) ? array : array.StoreChecked(budget, key, hash, old, value);
    }

    /// <summary>The place of a key's value, or a free one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ref CpValue Find(CpValue key, out TrieLeaf leaf)
    {
        var hash = key.GetHashCode();
        leaf = _trie.LeafFor(hash);
        return ref leaf.Find(key, hash).Value;
    }

    /// <summary>
    /// Replaces one int with another, where that can be done in place. It changes neither size nor depth.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool TryCount(TrieLeaf leaf, ref CpValue old, CpValue value)
    {
        var isInPlace = value.IsInt && old.IsInt && leaf.Owner == _owner && _holder is null;
        if (isInPlace)
        {
            old = value;
        }

        return isInPlace;
    }

    /// <summary>As <see cref="Store"/>, for <c>array[key][key]... = value</c>.</summary>
    internal static CpArray? StoreNested(Budget budget, CpArray? array, ReadOnlySpan<CpValue> keys, CpValue value)
    {
        if (keys.Contains(CpValue.Null) || (value.IsNull && !Holds(array, keys)))
        {
            return array;
        }

        array ??= Empty;
        if (!value.IsNull)
        {
            var keptKeys = array.AdmitPath(budget, keys, value);
            return array.SetPath(holder: null, keptKeys, value.Detach(budget));
        }

        return array.SetPath(holder: null, keys, value);
    }

    private static bool Holds(CpValue container, ReadOnlySpan<CpValue> keys)
    {
        foreach (var key in keys)
        {
            container = container.AsArray()?.Get(key) ?? CpValue.Null;
        }

        return !container.IsNull;
    }

    private static void Admit(Budget budget, CpValue part, int levelsAbove)
    {
        part.CheckNesting(budget, levelsAbove);
        part.AsArray()?.Freeze();
    }

    private CpArray StoreChecked(Budget budget, CpValue key, int hash, CpValue old, CpValue value)
    {
        Admit(budget, key, levelsAbove: 1);
        Admit(budget, value, levelsAbove: 1);
        budget.CheckSize(Size + Growth(key, old, value));
        budget.Charge(old.IsNull ? ValueLimits.EntrySize : 0);
        (key, value) = (old.IsNull ? key.Detach(budget) : key, value.Detach(budget));

        var result = WritableBy(holder: null);
        result.Put(key, hash, old, value);
        return result;
    }

    /// <summary>Checks the limits, and gives the keys as the arrays should hold them.</summary>
    private ReadOnlySpan<CpValue> AdmitPath(Budget budget, ReadOnlySpan<CpValue> keys, CpValue value)
    {
        Admit(budget, value, levelsAbove: keys.Length);

        var size = Size + value.Size;
        var newEntries = 0;
        CpValue[]? detachedKeys = null;
        CpValue current = this;
        for (var i = 0; i < keys.Length; i++)
        {
            Admit(budget, keys[i], levelsAbove: i + 1);

            // What is in the way and is no array gets replaced.
            size -= current.Kind == CpKind.Array ? 0 : current.Size;
            current = current.AsArray()?.Get(keys[i]) ?? CpValue.Null;
            if (current.IsNull)
            {
                size += ValueLimits.EntrySize + keys[i].Size;
                newEntries++;
                if (keys[i].AsString() is { IsSmallSlice: true } slice)
                {
                    detachedKeys ??= keys.ToArray();
                    detachedKeys[i] = slice.Copy(budget);
                }
            }
        }

        budget.CheckSize(size - current.Size);
        budget.Charge(newEntries * ValueLimits.EntrySize);
        return detachedKeys ?? keys;
    }

    // The recursion is no deeper than the array that results, which has been checked.
    private CpArray SetPath(object? holder, ReadOnlySpan<CpValue> keys, CpValue value)
    {
        var result = WritableBy(holder);
        if (keys.Length == 1)
        {
            result.Set(keys[0], value);
            return result;
        }

        var inner = Get(keys[0]).AsArray() ?? Empty;
        var sizeBefore = inner.Size;
        var changed = inner.SetPath(result._owner, keys[1..], value);
        if (changed == inner)
        {
            result.Size += inner.Size - sizeBefore;
            result.DepthBound = Math.Max(result.DepthBound, inner.DepthBound + 1);
        }
        else
        {
            result.Set(keys[0], changed);
        }

        return result;
    }
}
