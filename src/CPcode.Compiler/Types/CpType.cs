namespace CPcode.Compiler.Types;

/// <summary>What is known of a value: its possible types and, one level down, those of its elements and keys.</summary>
internal readonly record struct CpType(Kinds Kinds, Kinds Elements, Kinds Keys)
{
    public static readonly CpType Never;
    public static readonly CpType Null = Of(Kinds.Null);
    public static readonly CpType Int = Of(Kinds.Int);
    public static readonly CpType Any = Of(Kinds.Any);
    public static readonly CpType Unknown = Of(Kinds.Unknown);

    /// <summary>The type of an element, of whose own elements nothing is known.</summary>
    public CpType Element => Of(Elements);

    public CpType Key => Of(Keys);

    /// <summary>The given kinds, with any elements and keys.</summary>
    public static CpType Of(Kinds kinds) =>
        new(
            kinds,
            kinds.Has(Kinds.Container) ? Kinds.Any : Kinds.None,
            kinds.Has(Kinds.Array) ? Kinds.Value : Kinds.None
        );

    public static CpType ListOf(Kinds elements) => new(Kinds.List, elements, Kinds.None);

    public static CpType operator |(CpType a, CpType b) =>
        new(a.Kinds | b.Kinds, a.Elements | b.Elements, a.Keys | b.Keys);

    /// <summary>Adds kinds that are not containers.</summary>
    public CpType With(Kinds kinds) => this with { Kinds = Kinds | kinds };

    public CpType Only(Kinds kinds)
    {
        var left = Kinds & kinds;
        return new CpType(
            left,
            left.Has(Kinds.Container) ? Elements : Kinds.None,
            left.Has(Kinds.Array) ? Keys : Kinds.None
        );
    }

    /// <summary>Text such as <c>int|str|null</c> or <c>list&lt;str&gt;</c>.</summary>
    public override string ToString()
    {
        var elements = Elements is Kinds.None || Kinds.Value.IsWithin(Elements) ? "" : $"<{Names(Elements, "")}>";
        return Names(Kinds, elements);
    }

    private static string Names(Kinds kinds, string elements)
    {
        if (Kinds.Value.IsWithin(kinds) || kinds.Has(Kinds.Unknown))
        {
            return "any";
        }

        var names = KindsExtensions
            .Types.Where(kind => kinds.Has(kind))
            .Select(kind => kind.Name() + (kind.Has(Kinds.Container) ? elements : ""));
        return string.Join("|", kinds.Has(Kinds.Null) || !kinds.Has(Kinds.Value) ? names.Append("null") : names);
    }
}
