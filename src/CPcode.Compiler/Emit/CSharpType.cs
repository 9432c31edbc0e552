using CPcode.Compiler.Types;

namespace CPcode.Compiler.Emit;

/// <summary>The C# types that hold CPcode values. Those from <see cref="List"/> on are classes.</summary>
internal enum Shape
{
    Value,
    Bool,
    Int,
    Str,
    List,
    Array,
    Pattern,
    Address,
    Tag,
}

internal readonly record struct CSharpType(Shape Shape, bool IsNullable = false)
{
    public static readonly CSharpType Value = new(Shape.Value);
    public static readonly CSharpType Bool = new(Shape.Bool);
    public static readonly CSharpType Int = new(Shape.Int);
    public static readonly CSharpType Str = new(Shape.Str);

    public bool IsClass => Shape >= Shape.List;

    public bool CanHoldArray => Shape is Shape.Value or Shape.Array;

    /// <summary>The form of this type that can hold NULL, which <c>CpValue</c> already can.</summary>
    public CSharpType Nullable => this with { IsNullable = Shape != Shape.Value };

    /// <summary>The narrowest type that holds all these kinds.</summary>
    public static CSharpType For(Kinds kinds)
    {
        var shape = HostType.Holding(kinds).Shape switch
        {
            _ when kinds.Has(Kinds.Unknown) => Shape.Value,
            HostShape.Int => Shape.Int,
            HostShape.String => Shape.Str,
            HostShape.List => Shape.List,
            HostShape.Array => Shape.Array,
            HostShape.Pattern => Shape.Pattern,
            HostShape.Address => Shape.Address,
            HostShape.Tag => Shape.Tag,
            _ => Shape.Value,
        };
        return shape == Shape.Value ? Value : new CSharpType(shape, kinds.Has(Kinds.Nullish));
    }

    /// <summary>
    /// The type of a variable. One whose elements are stored is passed by <c>ref</c>
    /// to a method that takes it as nullable.
    /// </summary>
    public static CSharpType ForVariable(CpType type, bool hasElementStores) =>
        For(hasElementStores ? type.Kinds | Kinds.Null : type.Kinds);

    public static CSharpType ForResult(CpType type) => For(type.Kinds).Nullable;
}
