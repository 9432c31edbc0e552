using System.Runtime.CompilerServices;

namespace CPcode.Scanning;

/// <summary>The edges of a trie over symbols, in one table with open addressing. Node 0 is the root.</summary>
internal sealed class LabelTrie
{
    private const int SymbolBits = 21;
    private const int NodeBits = 21;

    // An entry is a node, a symbol and their child, or 0.
    private long[] _entries = new long[1024];

    public int NodeCount { get; private set; } = 1;

    /// <summary>The child of a node for a symbol, or 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ChildOf(int node, int symbol) =>
        (int)_entries[SlotOf(_entries, EdgeOf(node, symbol))] & ((1 << NodeBits) - 1);

    /// <exception cref="ArgumentException">The labels have too many symbols in all.</exception>
    public int AddChild(int node, int symbol)
    {
        if (ChildOf(node, symbol) is > 0 and var child)
        {
            return child;
        }

        if (NodeCount == 1 << NodeBits)
        {
            throw new ArgumentException(
                $"The rules' labels have more than {NodeCount} letters. Use DLP_KEYWORDS for so long a list."
            );
        }

        if (2 * NodeCount > _entries.Length)
        {
            Grow();
        }

        var edge = EdgeOf(node, symbol);
        _entries[SlotOf(_entries, edge)] = (edge << NodeBits) + NodeCount;
        return NodeCount++;
    }

    private static long EdgeOf(int node, int symbol) => ((long)node << SymbolBits) + symbol;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SlotOf(long[] entries, long edge)
    {
        var slot = (int)(((ulong)edge * 0x9E3779B97F4A7C15) >> 40) & (entries.Length - 1);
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
