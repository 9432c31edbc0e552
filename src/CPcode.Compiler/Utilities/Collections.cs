namespace CPcode.Compiler.Utilities;

internal static class Collections
{
    public static TValue? Find<TKey, TValue>(this IReadOnlyDictionary<TKey, TValue> map, TKey key)
        where TValue : class => map.TryGetValue(key, out var value) ? value : null;

    public static TValue GetOrAdd<TKey, TValue>(this Dictionary<TKey, TValue> map, TKey key, Func<TValue> create)
        where TKey : notnull
    {
        if (!map.TryGetValue(key, out var value))
        {
            value = create();
            map[key] = value;
        }

        return value;
    }

    /// <summary>
    /// The number of items that pass a test, by binary search. All of them must come before the rest.
    /// </summary>
    public static int CountWhile<T>(this IReadOnlyList<T> items, Func<T, bool> test)
    {
        var (low, high) = (0, items.Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (test(items[middle]))
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }
}
