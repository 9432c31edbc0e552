using System.Runtime.CompilerServices;

namespace CPcode;

/// <summary>A small hash table with linear probing, indexed by the low bits of the hash.</summary>
internal sealed class TrieLeaf(object owner, TrieEntry[] slots, int reach) : TrieNode(owner)
{
    private int _count;

    /// <summary>A power of two of slots, at least one of them free.</summary>
    public TrieEntry[] Slots { get; private set; } = slots;

    /// <summary>How many neighbouring children of the parent are this leaf: a power of two.</summary>
    public int Reach { get; } = reach;

    /// <summary>
    /// For a large table that has been shared: the same entries in small leaves, made once for all its heirs.
    /// </summary>
    public TrieNode? Branched { get; set; }

    public bool IsFull => _count * 4 >= Slots.Length * 3;

    /// <summary>The key's slot, or a free one where the key is absent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref TrieEntry Find(CpValue key, int hash) => ref Slots[IndexOf(key, hash)];

    public TrieLeaf Copy(object newOwner, int newReach) => new(newOwner, [.. Slots], newReach) { _count = _count };

    /// <summary>Adds an entry whose key is absent.</summary>
    public void Add(in TrieEntry entry)
    {
        if (IsFull)
        {
            Grow();
        }

        Place(entry);
        _count++;
    }

    /// <summary>
    /// Gives a small table more free slots, so that nearly every search ends at its
    /// first, as the processor will predict.
    /// </summary>
    public void Thin()
    {
        const int SlotsPerEntry = 8;
        const int MostSlots = 1024;
        while (Slots.Length < Math.Min(MostSlots, SlotsPerEntry * _count))
        {
            Grow();
        }
    }

    /// <summary>Removes a key that is present.</summary>
    public void Remove(CpValue key, int hash)
    {
        var mask = Slots.Length - 1;
        var hole = IndexOf(key, hash);

        // Entries that had probed past the hole move back into it, so that no tombstone is needed.
        for (var i = (hole + 1) & mask; !Slots[i].IsFree; i = (i + 1) & mask)
        {
            if (((i - Slots[i].Hash) & mask) >= ((i - hole) & mask))
            {
                Slots[hole] = Slots[i];
                hole = i;
            }
        }

        Slots[hole] = default;
        _count--;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int IndexOf(CpValue key, int hash)
    {
        var table = Slots;
        var mask = table.Length - 1;
        for (var i = hash & mask; ; i = (i + 1) & mask)
        {
            ref var entry = ref table[i];
            if ((entry.Hash == hash && entry.Key.Equals(key)) || entry.IsFree)
            {
                return i;
            }
        }
    }

    private void Place(in TrieEntry entry)
    {
        var mask = Slots.Length - 1;
        var i = entry.Hash & mask;
        while (!Slots[i].IsFree)
        {
            i = (i + 1) & mask;
        }

        Slots[i] = entry;
    }

    private void Grow()
    {
        var old = Slots;
        Slots = new TrieEntry[old.Length * 2];
        foreach (ref var entry in old.AsSpan())
        {
            if (!entry.IsFree)
            {
                Place(entry);
            }
        }
    }
}
