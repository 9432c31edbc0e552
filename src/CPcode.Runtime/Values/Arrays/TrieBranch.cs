using System.Runtime.CompilerServices;

namespace CPcode;

/// <summary>
/// Chooses a child by some bits of the hash. As in extendible hashing, a leaf stands for a run of children
/// and splits in two when it is full, so that a wide branch does not mean many near-empty leaves.
/// </summary>
internal sealed class TrieBranch : TrieNode
{
    public const int Bits = 6;
    public const int Width = 1 << Bits;

    private ChildArray _children;

    /// <summary>Makes a branch whose only child is a copy of <paramref name="leaf"/>.</summary>
    public TrieBranch(object owner, TrieLeaf leaf)
        : base(owner) => Place(leaf.Copy(owner, Width), 0);

    /// <summary>Makes a copy of <paramref name="source"/> that shares its children.</summary>
    public TrieBranch(object owner, TrieBranch source)
        : base(owner) => _children = source._children;

    public ref TrieNode this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref _children[index];
    }

    public static int IndexOf(int hash, int shift) => (hash >>> shift) & (Width - 1);

    /// <summary>
    /// Makes the leaf the child at <paramref name="index"/>, and at the rest of the run that holds it.
    /// </summary>
    public void Place(TrieLeaf leaf, int index) => _children[..].Slice(index & -leaf.Reach, leaf.Reach).Fill(leaf);

    /// <summary>Replaces the leaf at <paramref name="index"/> with one for each half of its run.</summary>
    public void Split(TrieLeaf leaf, int index, int shift)
    {
        var half = leaf.Reach / 2;
        var lower = new TrieLeaf(Owner, new TrieEntry[leaf.Slots.Length], half);
        var upper = new TrieLeaf(Owner, new TrieEntry[leaf.Slots.Length], half);
        foreach (ref var entry in leaf.Slots.AsSpan())
        {
            if (!entry.IsFree)
            {
                ((IndexOf(entry.Hash, shift) & half) == 0 ? lower : upper).Add(entry);
            }
        }

        Place(lower, index & ~half);
        Place(upper, index | half);
    }

    [InlineArray(Width)]
    private struct ChildArray
    {
        private TrieNode _first;
    }
}
