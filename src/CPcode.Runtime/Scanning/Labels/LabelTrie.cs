using System.Runtime.CompilerServices;

namespace CPcode.Scanning;

/// <summary>The edges of a trie over symbols. Node 0 is the root.</summary>
/// <remarks>
/// A label's new nodes are numbered in a row, so most edges lead to the next node, and are read from one cache line.
/// The others are in a table with open addressing.
/// </remarks>
internal sealed class LabelTrie
{
    private const int SymbolBits = 21;
    private const int NodeBits = 21;
    private const int NoLink = (1 << SymbolBits) - 1;
    private const int HasEntries = 1 << SymbolBits;

    // An entry is a node, a symbol and their child, or 0.
    private long[] _entries = new long[1024];
    private int _entryCount;

    // For each node, the symbol that leads to the next one, and a flag if it has edges in the table.
    private readonly List<int> _links = [NoLink];

    /// <summary>The child of a node for a symbol, or 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ChildOf(int node, int symbol)
    {
        var link = _links[node];
        if ((link & NoLink) == symbol)
        {
            return node + 1;
        }

        return link < HasEntries ? 0 : (int)_entries[SlotOf(_entries, EdgeOf(node, symbol))] & ((1 << NodeBits) - 1);
    }

    /// <exception cref="ArgumentException">The labels have too many symbols in all.</exception>
    public int AddChild(int node, int symbol)
    {
        var child = ChildOf(node, symbol);
        if (child > 0)
        {
            return child;
        }

        if (_links.Count == 1 << NodeBits)
        {
            throw new ArgumentException(
                $"The rules' labels have more than {_links.Count} letters. Use DLP_KEYWORDS for so long a list."
            );
        }

        child = _links.Count;
        _links.Add(NoLink);
        if (child == node + 1)
        {
            _links[node] = symbol;
            return child;
        }

        _entryCount++;
        if (2 * _entryCount > _entries.Length)
        {
            Grow();
        }

        var edge = EdgeOf(node, symbol);
        _links[node] |= HasEntries;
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
