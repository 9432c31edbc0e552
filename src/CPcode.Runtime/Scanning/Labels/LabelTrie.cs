using System.Runtime.CompilerServices;

namespace CPcode.Scanning;

/// <summary>The edges of a trie over symbols, in one table with open addressing. Node 0 is the root.</summary>
internal sealed class LabelTrie
{
    private const int SymbolBits = 21;
    private const int NodeBits = 21;

    // An entry is a node, a symbol and their child, or 0.
    private long[] _entries = new long[1024];
    private int _nodeCount = 1;

    /// <summary>The child of a node for a symbol, or 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ChildOf(int node, int symbol) =>
        (int)_entries[SlotOf(_entries, EdgeOf(node, symbol))] & ((1 << NodeBits) - 1);

    /// <exception cref="ArgumentException">The labels have too many symbols in all.</exception>
    public int AddChild(int node, int symbol)
    {
        var child = ChildOf(node, symbol);
        if (child > 0)
        {
            return child;
        }

        if (_nodeCount == 1 << NodeBits)
        {
            throw new ArgumentException(
                $"The rules' labels have more than {_nodeCount} letters. Use DLP_KEYWORDS for so long a list."
            );
        }

        if (2 * _nodeCount > _entries.Length)
        {
            Grow();
        }

        var edge = EdgeOf(node, symbol);
        child = _nodeCount;
        _nodeCount++;
        _entries[SlotOf(_entries, edge)] = (edge << NodeBits) + child;
        return child;
    }

    private static long EdgeOf(int node, int symbol) => ((long)node << SymbolBits) + symbol;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SlotOf(long[] entries, long edge)
    {
        var slot = WordKeys.FirstSlot((ulong)edge, entries.Length);
        while (entries[slot] != 0 && entries[slot] >> NodeBits != edge)
        {
            slot = (slot + 1) & (entries.Length - 1);
        }

        return slot;
    }

    private void Grow()
    {
        var larger = new long[4 * _entries.Length];
        foreach (var entry in _entries)
        {
            if (entry != 0)
            {
                larger[SlotOf(larger, entry >> NodeBits)] = entry;
            }
        }

        _entries = larger;
    }
}
