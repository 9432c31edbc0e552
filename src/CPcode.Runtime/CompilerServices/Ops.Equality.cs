using System.Runtime.CompilerServices;

namespace CPcode.CompilerServices;

public static partial class Ops
{
    /// <summary><c>left == right</c>, where a host equals a net that contains it, and a str a pattern that matches it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Equal(CpValue left, CpValue right) =>
        left.Kind <= CpKind.Str && right.Kind <= CpKind.Str ? left.Equals(right) : EqualLoosely(left, right);

    /// <summary><c>value inside list</c>.</summary>
    public static bool Inside(CpValue value, CpList? list)
    {
        if (list is null)
        {
            return false;
        }

        if (value.Kind <= CpKind.Str && list.IndexForSearch() is { } index)
        {
            return index.ContainsKey(value);
        }

        foreach (var item in list.AsSpan())
        {
            if (Equal(value, item))
            {
                return true;
            }
        }

        return false;
    }

    private static bool EqualLoosely(CpValue left, CpValue right) => (left.Kind, right.Kind) switch
    {
        _ when left.NeedsFreshStack => FreshStack.Run((left, right), static pair => EqualLoosely(pair.left, pair.right)),
        (CpKind.List, CpKind.List) => EqualLists(left.AsList()!, right.AsList()!),
        (CpKind.Array, CpKind.Array) => left.AsArray()!.Matches(right.AsArray()!, Equal),
        (CpKind.Str, CpKind.Pattern) => Matches(right, left),
        (CpKind.Pattern, CpKind.Str) => Matches(left, right),
        (CpKind.Ipv4Host, CpKind.Ipv4Net) or (CpKind.Ipv6Host, CpKind.Ipv6Net) => Contains(right, left),
        (CpKind.Ipv4Net, CpKind.Ipv4Host) or (CpKind.Ipv6Net, CpKind.Ipv6Host) => Contains(left, right),
        _ => left.Equals(right),
    };

    private static bool Matches(CpValue pattern, CpValue text) => pattern.AsPattern()!.IsMatch(text.AsString()!.Value.Span, budget: null);

    private static bool Contains(CpValue net, CpValue host) => net.AsAddress()!.Bits.Contains(host.AsAddress()!.Bits);

    private static bool EqualLists(CpList left, CpList right)
    {
        var equal = left.Count == right.Count;
        for (var i = 0; equal && i < left.Count; i++)
        {
            equal = Equal(left[i], right[i]);
        }

        return equal;
    }
}
