using System.Runtime.CompilerServices;

namespace CPcode.CompilerServices;

// Generated code catches no LimitException around these, so at a limit they mark
// the call as interrupted and give false.
public static partial class Ops
{
    /// <summary>
    /// <c>left == right</c>, where a host equals a net that contains it, and a str a pattern that matches it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Equal(Execution execution, CpValue left, CpValue right) =>
        left.Kind <= CpKind.Str && right.Kind <= CpKind.Str ? left.Equals(right) : EqualLoosely(execution, left, right);

    /// <summary><c>value inside list</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Inside(Execution execution, CpValue value, CpList? list)
    {
        if (list is null)
        {
            return false;
        }

        return value.Kind <= CpKind.Str && list.IndexForSearch(execution.Budget) is { } index
            ? index.ContainsKey(value)
            : HasEqual(execution, value, list);
    }

    private static bool HasEqual(Execution execution, CpValue value, CpList list)
    {
        if (!execution.TryWork(list.Count))
        {
            return false;
        }

        foreach (var item in list.AsSpan())
        {
            if (Equal(execution, value, item))
            {
                return true;
            }
        }

        return false;
    }

    private static bool EqualLoosely(Execution execution, CpValue left, CpValue right) =>
        (left.Kind, right.Kind) switch
        {
            _ when left.NeedsFreshStack => FreshStack.Run((execution, left, right), static call =>
                EqualLoosely(call.execution, call.left, call.right)
            ),
            (CpKind.List, CpKind.List) => EqualLists(execution, left.AsList()!, right.AsList()!),
            (CpKind.Array, CpKind.Array) => EqualArrays(execution, left.AsArray()!, right.AsArray()!),
            (CpKind.Str, CpKind.Pattern) => Matches(execution, right, left),
            (CpKind.Pattern, CpKind.Str) => Matches(execution, left, right),
            (CpKind.Ipv4Host, CpKind.Ipv4Net) or (CpKind.Ipv6Host, CpKind.Ipv6Net) => Contains(right, left),
            (CpKind.Ipv4Net, CpKind.Ipv4Host) or (CpKind.Ipv6Net, CpKind.Ipv6Host) => Contains(left, right),
            _ => left.Equals(right),
        };

    private static bool Matches(Execution execution, CpValue pattern, CpValue text)
    {
        try
        {
            // A long list of patterns must not throw once for each.
            return execution.TryWork(Steps.PerItem)
                && pattern.AsPattern()!.IsMatch(text.AsString()!.Value.Span, execution.Budget);
        }
        catch (LimitException limit)
        {
            execution.InterruptLater(limit.Reason);
            return false;
        }
    }

    private static bool Contains(CpValue net, CpValue host) => net.AsAddress()!.Bits.Contains(host.AsAddress()!.Bits);

    private static bool EqualArrays(Execution execution, CpArray left, CpArray right) =>
        execution.TryWork((long)Steps.PerItem * Math.Min(left.Count, right.Count))
        && left.Matches(right, (a, b) => Equal(execution, a, b));

    private static bool EqualLists(Execution execution, CpList left, CpList right)
    {
        var equal = left.Count == right.Count && execution.TryWork((long)Steps.PerItem * left.Count);
        for (var i = 0; equal && i < left.Count; i++)
        {
            equal = Equal(execution, left[i], right[i]);
        }

        return equal;
    }
}
