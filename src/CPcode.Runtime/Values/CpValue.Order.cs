using System.Runtime.CompilerServices;

namespace CPcode;

public readonly partial struct CpValue : IEquatable<CpValue>, IComparable<CpValue>
{
    /// <summary>Whether two values are identical.</summary>
    public static bool operator ==(CpValue left, CpValue right) => left.Equals(right);

    /// <summary>Whether two values are not identical.</summary>
    public static bool operator !=(CpValue left, CpValue right) => !left.Equals(right);

    /// <summary>Whether <paramref name="left"/> sorts before <paramref name="right"/>.</summary>
    public static bool operator <(CpValue left, CpValue right) => left.CompareTo(right) < 0;

    /// <summary>Whether <paramref name="left"/> does not sort after <paramref name="right"/>.</summary>
    public static bool operator <=(CpValue left, CpValue right) => left.CompareTo(right) <= 0;

    /// <summary>Whether <paramref name="left"/> sorts after <paramref name="right"/>.</summary>
    public static bool operator >(CpValue left, CpValue right) => left.CompareTo(right) > 0;

    /// <summary>Whether <paramref name="left"/> does not sort before <paramref name="right"/>.</summary>
    public static bool operator >=(CpValue left, CpValue right) => left.CompareTo(right) >= 0;

    /// <summary>
    /// Whether the values are identical, as array keys are. This is stricter than a script's <c>==</c>,
    /// where a host can equal a net and a str a pattern.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Equals(CpValue other)
    {
        // The high half holds the kind, or a str's length.
        if ((_bits ^ other._bits) >> 32 != 0)
        {
            return false;
        }

        if (IsStr)
        {
            return Str.Equals(other.Str);
        }

        return _reference == other._reference ? _bits == other._bits : AreIdentical(this, other);
    }

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is CpValue other && Equals(other);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override int GetHashCode()
    {
        if (IsStr)
        {
            return Str.GetHashCode();
        }

        return _reference is null ? SeededHash.Of(_bits) : HashOf(this);
    }

    /// <summary>Compares in the order of array keys and <c>lsort</c>: by <see cref="Kind"/>, then by value.</summary>
    public int CompareTo(CpValue other)
    {
        var kind = Kind;
        if (kind != other.Kind)
        {
            return kind - other.Kind;
        }

        if (IsStr)
        {
            return CountedBytes.Compare(Str.Span, other.Str.Span);
        }

        return _reference == other._reference ? Int.CompareTo(other.Int) : Compare(this, other);
    }

    private static bool AreIdentical(CpValue left, CpValue right) =>
        left._reference switch
        {
            _ when left.NeedsFreshStack => FreshStack.Run((left, right), static pair =>
                AreIdentical(pair.left, pair.right)
            ),
            CpList list => list.IsIdenticalTo(right.AsList()!),
            CpArray array => array.IsIdenticalTo(right.AsArray()!),
            _ => Compare(left, right) == 0,
        };

    private static int Compare(CpValue left, CpValue right) =>
        left._reference switch
        {
            _ when left.NeedsFreshStack => FreshStack.Run((left, right), static pair => Compare(pair.left, pair.right)),
            CpList list => list.CompareTo(right.AsList()!),
            CpArray array => array.CompareTo(right.AsArray()!),
            CpAddress address => address.CompareTo(right.AsAddress()!),
            CpPattern pattern => pattern.CompareTo(right.AsPattern()!),
            _ => left.AsTag()!.Serial.CompareTo(right.AsTag()!.Serial),
        };

    private static int HashOf(CpValue value) =>
        value._reference switch
        {
            _ when value.NeedsFreshStack => FreshStack.Run(value, HashOf),
            CpList list => list.IdentityHash(),
            CpArray array => array.IdentityHash(),
            CpAddress address => address.GetHashCode(),
            CpPattern pattern => SeededHash.Of(pattern.GetHashCode()),
            _ => SeededHash.Of(value.AsTag()!.Serial),
        };
}
