using CPcode.Compiler.Types;

namespace CPcode.Compiler.Inference;

/// <summary>
/// What is known of an int, should a value be one: just enough to prove that a loop's index lies within a str or a
/// list, so that reading there cannot give NULL.
/// </summary>
/// <param name="Least">0 or 1 where it is at least that, else -1.</param>
/// <param name="LengthOf">The slot of a variable whose length it does not exceed, else -1.</param>
/// <param name="IsBelowLength">Whether it is also less than that length.</param>
internal readonly record struct Bounds(int Least, int LengthOf, bool IsBelowLength)
{
    public static readonly Bounds None = new(-1, -1, false);

    // No str or list comes this close to int.MaxValue, so adding as much to a length cannot wrap.
    private const int LargestSafeStep = 32;

    public Bounds WithoutLength => new(Least, -1, false);

    public static Bounds Of(int value) => None with { Least = Clamp(value) };

    public bool IndexesInto(int slot) => Least >= 0 && LengthOf == slot && IsBelowLength;

    public Bounds Join(Bounds other) =>
        LengthOf == other.LengthOf
            ? new Bounds(Math.Min(Least, other.Least), LengthOf, IsBelowLength && other.IsBelowLength)
            : None with
            {
                Least = Math.Min(Least, other.Least),
            };

    public Bounds Plus(long step) =>
        step switch
        {
            0 => this,
            _ when Least < 0 => None,
            < 0 and > int.MinValue => new Bounds(Clamp(Least + step), LengthOf, LengthOf >= 0),
            1 when LengthOf >= 0 && IsBelowLength => new Bounds(1, LengthOf, false),
            > 0 and <= LargestSafeStep when LengthOf >= 0 => Of(1),
            _ => None,
        };

    /// <summary>Given that this int is at least <paramref name="other"/>, or above it.</summary>
    public Bounds Above(Bounds other, bool isStrict)
    {
        if (other.Least < 0)
        {
            return this;
        }

        return this with
        {
            Least = Math.Max(Least, isStrict ? 1 : other.Least),
        };
    }

    /// <summary>Given that this int is at most <paramref name="other"/>, or below it.</summary>
    public Bounds Below(Bounds other, bool isStrict)
    {
        if (other.LengthOf < 0)
        {
            return this;
        }

        var wasBelow = IsBelowLength && LengthOf == other.LengthOf;
        return new Bounds(Least, other.LengthOf, isStrict || other.IsBelowLength || wasBelow);
    }

    private static int Clamp(long value) => (int)Math.Max(-1, Math.Min(1, value));
}

/// <summary>What is known of a value at one point of the flow.</summary>
internal readonly record struct Fact(CpType Type, Bounds Bounds)
{
    public static implicit operator Fact(CpType type) => new(type, Bounds.None);

    public Fact Only(Kinds kinds) => this with { Type = Type.Only(kinds) };

    public Fact Join(Fact other)
    {
        // The bounds of what cannot be an int say nothing.
        var bounds = (Type.Kinds.Has(Kinds.Int), other.Type.Kinds.Has(Kinds.Int)) switch
        {
            (true, true) => Bounds.Join(other.Bounds),
            (false, true) => other.Bounds,
            _ => Bounds,
        };
        return new Fact(Type | other.Type, bounds);
    }
}
