using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace CPcode.CompilerServices;

/// <summary>
/// An element that one statement reads and then stores, as a counter does, at the price of one lookup.
/// For generated code only, which must not change the array in between.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct FoundElement
{
    private readonly CpValue _key;
    private readonly TrieLeaf _leaf;
    private readonly ref CpValue _value;

    /// <summary>Looks up <c>array[key]</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FoundElement(CpArray? array, CpValue key)
    {
        _key = key;
        _value = ref (array ?? CpArray.Empty).Find(key, out _leaf);
    }

    /// <summary>The element, or NULL.</summary>
    public CpValue Value => _value;

    /// <inheritdoc cref="Ops.Store(Execution, ref CpArray, CpValue, CpValue)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CpValue Store(Execution execution, ref CpArray? target, CpValue value) =>
        target?.TryCount(_leaf, ref _value, value) == true ? value : Ops.Store(execution, ref target, _key, value);
}
