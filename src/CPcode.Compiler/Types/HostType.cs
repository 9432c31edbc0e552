namespace CPcode.Compiler.Types;

/// <summary>The C# types that public members use.</summary>
internal enum HostShape
{
    Void,
    Bool,
    Int,
    String,
    Bytes,
    StringList,
    IntList,
    List,
    Array,
    Pattern,
    Address,
    Tag,
    Value,

    /// <summary>C#'s <c>dynamic</c>, which fits any use. It stands in where an error hides the real type.</summary>
    Unknown,
}

/// <summary>The type of a public parameter, result or property.</summary>
internal readonly record struct HostType(HostShape Shape, bool IsNullable)
{
    public static readonly HostType Value = new(HostShape.Value, IsNullable: true);

    public static IEnumerable<string> Names =>
        KindsExtensions.Types.Select(kind => kind.Name()).Concat(["bool", "bytes", "any", "void"]);

    /// <summary>Whether the host gets a copy, so that the value may have come from borrowed bytes.</summary>
    public bool IsCopied =>
        Shape is not (HostShape.List or HostShape.Array or HostShape.Pattern or HostShape.Value or HostShape.Unknown);

    /// <summary>Whether C# code can pass a null that the type does not allow.</summary>
    public bool NeedsNullCheck => !IsNullable && Shape is not (HostShape.Bool or HostShape.Int);

    /// <summary>The values that a script may get from a parameter of this type.</summary>
    public CpType Values => CpType.Of(IsNullable ? ShapeKinds | Kinds.Null : ShapeKinds);

    private Kinds ShapeKinds =>
        Shape switch
        {
            HostShape.Void => Kinds.None,
            HostShape.Bool or HostShape.Int => Kinds.Int,
            HostShape.String or HostShape.Bytes => Kinds.Str,
            HostShape.List or HostShape.StringList or HostShape.IntList => Kinds.List,
            HostShape.Array => Kinds.Array,
            HostShape.Pattern => Kinds.Pattern,
            HostShape.Address => Kinds.Address,
            HostShape.Tag => Kinds.Tag,
            _ => Kinds.Any,
        };

    /// <summary>The type that a doc comment names.</summary>
    public static HostType? Named(string name)
    {
        var plain = name.TrimEnd('?');
        var isNullable = plain != name;
        var kind = KindsExtensions.Named(plain);
        return plain switch
        {
            "any" => Value,
            "void" => new HostType(HostShape.Void, IsNullable: true),
            "bool" => new HostType(HostShape.Bool, isNullable),
            "bytes" => new HostType(HostShape.Bytes, isNullable),
            _ when kind.Has(Kinds.Value) => Holding(isNullable ? kind | Kinds.Null : kind),
            _ => null,
        };
    }

    /// <summary>The narrowest type for these kinds, without regard to elements.</summary>
    public static HostType Holding(Kinds kinds)
    {
        var shape = (kinds & Kinds.Value) switch
        {
            Kinds.Int => HostShape.Int,
            Kinds.Str => HostShape.String,
            Kinds.List => HostShape.List,
            Kinds.Array => HostShape.Array,
            Kinds.Pattern => HostShape.Pattern,
            Kinds.Tag => HostShape.Tag,
            not Kinds.None and var values when values.IsWithin(Kinds.Address) => HostShape.Address,
            _ => HostShape.Value,
        };
        return shape == HostShape.Value ? Value : new HostType(shape, kinds.Has(Kinds.Null));
    }

    /// <summary>The type in which the host gets a value.</summary>
    public static HostType Showing(CpType type)
    {
        if ((type.Kinds | type.Elements).Has(Kinds.Unknown))
        {
            return new HostType(HostShape.Unknown, IsNullable: false);
        }

        var holder = Holding(type.Kinds);
        return (holder.Shape, type.Elements) switch
        {
            (HostShape.List, Kinds.Str) => holder with { Shape = HostShape.StringList },
            (HostShape.List, Kinds.Int) => holder with { Shape = HostShape.IntList },
            _ => holder,
        };
    }
}
