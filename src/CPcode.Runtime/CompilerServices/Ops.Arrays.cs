using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace CPcode.CompilerServices;

public static partial class Ops
{
    /// <summary>Marks a value as seen from more than one place, so that later stores leave it alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static CpValue Share(CpValue value)
    {
        value.AsArray()?.Freeze();
        return value;
    }

    /// <inheritdoc cref="Share(CpValue)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    [return: NotNullIfNotNull(nameof(array))]
    public static CpArray? Share(CpArray? array)
    {
        array?.Freeze();
        return array;
    }

    /// <summary><c>container[key]</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static CpValue Element(CpValue container, CpValue key) => Element(container.AsArray(), key);

    /// <inheritdoc cref="Element(CpValue, CpValue)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static CpValue Element(CpArray? container, CpValue key) =>
        container is null ? CpValue.Null : container.Get(key);

    /// <summary><c>target[key] = value</c>. Gives <paramref name="value"/>.</summary>
    /// <exception cref="LimitException">The array would be too large or too deep. It is left as it was.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static CpValue Store(Execution execution, ref CpArray? target, CpValue key, CpValue value)
    {
        target = CpArray.Store(execution.Budget, target, key, value);
        return value;
    }

    /// <inheritdoc cref="Store(Execution, ref CpArray, CpValue, CpValue)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static CpValue Store(Execution execution, ref CpValue target, CpValue key, CpValue value)
    {
        if (CpArray.Store(execution.Budget, target.AsArray(), key, value) is { } array)
        {
            target = array;
        }

        return value;
    }

    /// <summary><c>target[key][key]... = value</c>. Gives <paramref name="value"/>.</summary>
    /// <exception cref="LimitException">The array would be too large or too deep. It is left as it was.</exception>
    public static CpValue StoreNested(
        Execution execution,
        ref CpArray? target,
        ReadOnlySpan<CpValue> keys,
        CpValue value
    )
    {
        target = CpArray.StoreNested(execution.Budget, target, keys, value);
        return value;
    }

    /// <inheritdoc cref="StoreNested(Execution, ref CpArray, ReadOnlySpan{CpValue}, CpValue)"/>
    public static CpValue StoreNested(
        Execution execution,
        ref CpValue target,
        ReadOnlySpan<CpValue> keys,
        CpValue value
    )
    {
        if (CpArray.StoreNested(execution.Budget, target.AsArray(), keys, value) is { } array)
        {
            target = array;
        }

        return value;
    }
}
