using System.Diagnostics.CodeAnalysis;

namespace CPcode.CompilerServices;

public static partial class Builtins
{
    /// <summary><c>arrayindices(table)</c>.</summary>
    public static CpList? Arrayindices(Execution execution, CpArray? table)
    {
        execution.Budget.ChargeElements(table?.Count ?? 0);
        execution.Budget.Work(table?.StepsToSort ?? 0);
        return table?.SortedKeys;
    }

    /// <summary><c>succ(table)</c>.</summary>
    public static CpValue Succ(CpArray? table) => Succ(table, CpValue.Null);

    /// <summary><c>succ(table, key)</c>.</summary>
    public static CpValue Succ(CpArray? table, CpValue key) => MayOrder(table) ? table.KeyAfter(key) : CpValue.Null;

    /// <summary><c>pred(table)</c>.</summary>
    public static CpValue Pred(CpArray? table) => Pred(table, CpValue.Null);

    /// <summary><c>pred(table, key)</c>.</summary>
    public static CpValue Pred(CpArray? table, CpValue key) => MayOrder(table) ? table.KeyBefore(key) : CpValue.Null;

    /// <summary><c>prunearray(table, least)</c>.</summary>
    public static CpArray? Prunearray(Execution execution, CpArray? table, int? least)
    {
        if (table is null || least is null)
        {
            return null;
        }

        execution.Budget.Work(table.Size + ((long)Steps.PerItem * table.Count));
        var kept = table.Entries.Where(entry => !(entry.Value.AsInt() < least));
        execution.Budget.Charge(kept.LongCount() * ValueLimits.EntrySize);
        return CpArray.Collect(kept.Select(entry => KeyValuePair.Create(entry.Key, entry.Value)));
    }

    private static bool MayOrder([NotNullWhen(true)] CpArray? table) =>
        table is not null && (table.StepsToOrder == 0 || RunningCall.TryWork(table.StepsToOrder));
}
