using System.Collections;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace CPcode;

/// <summary>
/// A CPcode <c>array</c>: a map from keys to values, neither of them NULL, that enumerates in key order.
/// One that the host holds never changes, and any number of threads may read it.
/// </summary>
/// <remarks>To compare two arrays by their elements, convert them to <see cref="CpValue"/>.</remarks>
[DebuggerDisplay("{DebugText,nq}")]
[DebuggerTypeProxy(typeof(DebugView))]
[SuppressMessage("Naming", "CA1710", Justification = "The language calls its maps arrays.")]
public sealed partial class CpArray : IReadOnlyDictionary<CpValue, CpValue>
{
    private HashTrie _trie;

    private CpArray()
    {
        _trie = HashTrie.Empty;
        DepthBound = 1;
    }

    private string DebugText => DebugView.TextOf(this);

    /// <summary>The array with no elements.</summary>
    public static CpArray Empty { get; } = new();

    /// <summary>The number of elements.</summary>
    public int Count { get; private set; }

    /// <summary>The keys, in order.</summary>
    public IEnumerable<CpValue> Keys => SortedKeys;

    /// <summary>The values, in the order of their keys.</summary>
    public IEnumerable<CpValue> Values => SortedKeys.Select(Get);

    internal long Size { get; private set; }

    /// <summary>Only a bound, since removing the deepest element does not lower it.</summary>
    internal int DepthBound { get; private set; }

    /// <summary>The entries, in no particular order.</summary>
    internal IEnumerable<TrieEntry> Entries => _trie.Entries;

    /// <summary>The value for <paramref name="key"/>.</summary>
    /// <exception cref="KeyNotFoundException">The key is absent.</exception>
    public CpValue this[CpValue key] =>
        TryGetValue(key, out var value) ? value : throw new KeyNotFoundException("The array has no such key.");

    /// <summary>
    /// Makes an array by storing each element in turn, as a script would: a repeated key keeps its last value,
    /// a NULL value removes its key, and a NULL key is ignored.
    /// </summary>
    /// <exception cref="ArgumentException">The array would nest deeper than 256, or hold more than 2 GB.</exception>
    /// <exception cref="ArgumentNullException"><paramref name="elements"/> is null.</exception>
    public static CpArray Create(IEnumerable<KeyValuePair<CpValue, CpValue>> elements)
    {
        ArgumentNullException.ThrowIfNull(elements);
        var array = Collect(elements);
        ((CpValue)array).Validate(nameof(elements));
        return array;
    }

    /// <inheritdoc/>
    public bool ContainsKey(CpValue key) => !Get(key).IsNull;

    /// <inheritdoc/>
    public bool TryGetValue(CpValue key, out CpValue value)
    {
        value = Get(key);
        return !value.IsNull;
    }

    /// <summary>Enumerates the elements in key order.</summary>
    public IEnumerator<KeyValuePair<CpValue, CpValue>> GetEnumerator()
    {
        foreach (var key in SortedKeys)
        {
            yield return new(key, Get(key));
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The text form, such as <c>{a:1,b:2}</c>.</summary>
    public override string ToString() => ((CpValue)this).ToString();

    /// <summary>The value for the key, or NULL.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    internal CpValue Get(CpValue key)
    {
        var hash = key.GetHashCode();
        return _trie.LeafFor(hash).Find(key, hash).Value;
    }

    internal int MeasureDepth()
    {
        var deepest = 0;
        foreach (var entry in Entries)
        {
            deepest = Math.Max(deepest, Math.Max(entry.Key.MeasureDepth(), entry.Value.MeasureDepth()));
        }

        DepthBound = deepest + 1;
        return DepthBound;
    }
}
