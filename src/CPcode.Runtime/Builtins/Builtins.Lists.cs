using System.Runtime.CompilerServices;

namespace CPcode.CompilerServices;

public static partial class Builtins
{
    // A large hash table misses the processor's cache, and takes several times the memory of its list.
    private const int StepsPerHashedItem = 100;

    /// <summary><c>listlen(items)</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int? Listlen(CpValue items) => items.AsList()?.Count ?? items.AsArray()?.Count;

    /// <summary><c>elem(items, position)</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static CpValue Elem(CpList? items, int? position) =>
        items is not null && position is { } index && (uint)index < (uint)items.Count ? items[index] : CpValue.Null;

    /// <summary><c>listadd(list, item, ...)</c>.</summary>
    public static CpList? Listadd(Execution execution, CpValue list, params ReadOnlySpan<CpValue> items) =>
        ListOrEmpty(list)?.Append(execution.Budget, items);

    /// <summary><c>listcombine(list, ...)</c>.</summary>
    public static CpList? Listcombine(Execution execution, params ReadOnlySpan<CpValue> lists)
    {
        var joined = CpList.Empty;
        foreach (var value in lists)
        {
            if (ListOrEmpty(value) is not { } list)
            {
                return null;
            }

            joined = joined.Count == 0 ? list : joined.Append(execution.Budget, list.AsSpan());
        }

        return joined;
    }

    /// <summary><c>listglom(items)</c>.</summary>
    public static CpString? Listglom(Execution execution, CpList? items) =>
        Listglom(execution, items, default(CpString));

    /// <summary><c>listglom(items, separator)</c>.</summary>
    public static CpString? Listglom(Execution execution, CpList? items, CpString? separator)
    {
        if (items is null || separator is not { Span: var between })
        {
            return null;
        }

        execution.Budget.Work((long)Steps.PerItem * items.Count);
        using var text = new TextBuilder(stackalloc byte[TextBuilder.StackSize], execution.Budget.SizeLeft);
        for (var i = 0; i < items.Count; i++)
        {
            text.AppendBytes(i > 0 ? between : []);
            text.Append(items[i]);
        }

        return execution.Append(default, text.Span);
    }

    /// <summary><c>sublist(items, start)</c>.</summary>
    public static CpList? Sublist(Execution execution, CpList? items, int? start) =>
        Sublist(execution, items, start, int.MaxValue);

    /// <summary><c>sublist(items, start, count)</c>.</summary>
    public static CpList? Sublist(Execution execution, CpList? items, int? start, int? count)
    {
        if (items is null || start is not { } from || count is not { } most)
        {
            return null;
        }

        var isInRange = (uint)from <= (uint)items.Count && most >= 0;
        return isInRange
            ? CpList.Build(execution.Budget, items.AsSpan().Slice(from, Math.Min(most, items.Count - from)))
            : null;
    }

    /// <summary><c>lsort(items)</c>.</summary>
    public static CpList? Lsort(Execution execution, CpList? items)
    {
        if (items is null)
        {
            return null;
        }

        execution.Budget.ChargeElements(items.Count);
        var sorted = items.AsSpan().ToArray();
        MeteredOrder.Sort(sorted, execution.Budget);
        return CpList.Wrap(sorted);
    }

    /// <summary><c>luniq(items)</c>.</summary>
    public static CpList? Luniq(Execution execution, CpList? items)
    {
        if (items is null)
        {
            return null;
        }

        var seen = new HashSet<CpValue>();
        var unique = new List<CpValue>();
        foreach (var item in items.AsSpan())
        {
            execution.Budget.Work(StepsPerHashedItem);
            if (seen.Add(item))
            {
                execution.Budget.ChargeElements(1);
                unique.Add(item);
            }
        }

        return unique.Count == items.Count ? items : CpList.Wrap([.. unique]);
    }

    private static CpList? ListOrEmpty(CpValue value) => value.IsNull ? CpList.Empty : value.AsList();
}
