using CPcode.CompilerServices;

namespace CPcode;

/// <summary>
/// The order of values, with each comparison charged as work, so that a limit or cancellation can end a long sort.
/// </summary>
internal sealed class MeteredOrder(Budget budget) : IComparer<CpValue>
{
    public static void Sort(CpValue[] values, Budget budget)
    {
        try
        {
            Array.Sort(values, new MeteredOrder(budget));
        }
        catch (InvalidOperationException wrapper) when (wrapper.InnerException is LimitException limit)
        {
            throw limit;
        }
    }

    public int Compare(CpValue x, CpValue y)
    {
        budget.Work(Steps.PerItem);
        return x.CompareTo(y);
    }
}
