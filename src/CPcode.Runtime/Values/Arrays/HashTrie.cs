using System.Runtime.CompilerServices;

namespace CPcode;

/// <summary>
/// A persistent hash map. Copying the struct shares every node; a change copies the nodes on its path
/// that its owner does not have yet, and so is made in place from the second time on.
/// </summary>
internal struct HashTrie
{
    private const int HashBits = 32;
    private const int MinLeafSlots = 4;
    private const int MaxLeafSlots = 32;

    // Branches use the hash from the top down to here. Keys that agree so far share a leaf that keeps growing.
    private const int MinShift = 8;

    private TrieNode _root;

    public static HashTrie Empty { get; } =
        new() { _root = new TrieLeaf(new object(), new TrieEntry[MinLeafSlots], reach: 1) };

    /// <summary>The entries, in no particular order.</summary>
    public readonly IEnumerable<TrieEntry> Entries => EntriesBelow(_root);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly TrieLeaf LeafFor(int hash)
    {
        var node = _root;
        for (var shift = HashBits - TrieBranch.Bits; node is TrieBranch branch; shift -= TrieBranch.Bits)
        {
            node = branch[TrieBranch.IndexOf(hash, shift)];
        }

        return Unsafe.As<TrieLeaf>(node);
    }

    /// <summary>The leaf for the hash, which <paramref name="owner"/> may then change.</summary>
    public TrieLeaf OwnLeafFor(int hash, object owner, bool toAdd)
    {
        // An array that nothing shares stays one flat table, which is faster to search.
        if (_root is TrieLeaf { Slots.Length: > MaxLeafSlots } flat && flat.Owner != owner)
        {
            flat.Branched ??= Branch(flat);
            _root = flat.Branched;
        }

        ref TrieNode link = ref _root;
        TrieBranch? parent = null;
        var shift = HashBits;
        var index = 0;
        while (true)
        {
            if (link is TrieBranch branch)
            {
                if (branch.Owner != owner)
                {
                    branch = new TrieBranch(owner, branch);
                    link = branch;
                }

                parent = branch;
                shift -= TrieBranch.Bits;
                index = TrieBranch.IndexOf(hash, shift);
                link = ref branch[index];
                continue;
            }

            var leaf = (TrieLeaf)link;
            var isOutgrown = toAdd && parent is not null && leaf.IsFull && leaf.Slots.Length >= MaxLeafSlots;
            if (isOutgrown && leaf.Reach > 1)
            {
                parent!.Split(leaf, index, shift);
            }
            else if (isOutgrown && shift > MinShift)
            {
                link = new TrieBranch(owner, leaf);
            }
            else
            {
                if (leaf.Owner != owner)
                {
                    leaf = leaf.Copy(owner, leaf.Reach);
                    link = leaf;
                    parent?.Place(leaf, index);
                }

                return leaf;
            }
        }
    }

    private static TrieNode Branch(TrieLeaf flat)
    {
        var builder = new object();
        var trie = new HashTrie { _root = new TrieBranch(builder, (TrieLeaf)Empty._root) };
        foreach (var entry in EntriesBelow(flat))
        {
            trie.OwnLeafFor(entry.Hash, builder, toAdd: true).Add(entry);
        }

        return trie._root;
    }

    private static IEnumerable<TrieEntry> EntriesBelow(TrieNode root)
    {
        Stack<TrieNode>? pending = null;
        for (var node = root; node is not null; node = pending?.Count > 0 ? pending.Pop() : null)
        {
            if (node is TrieBranch branch)
            {
                pending ??= new();
                for (var i = 0; i < TrieBranch.Width; i += (branch[i] as TrieLeaf)?.Reach ?? 1)
                {
                    pending.Push(branch[i]);
                }

                continue;
            }

            foreach (var entry in ((TrieLeaf)node).Slots)
            {
                if (!entry.IsFree)
                {
                    yield return entry;
                }
            }
        }
    }
}
