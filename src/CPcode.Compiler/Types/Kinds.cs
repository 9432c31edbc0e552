namespace CPcode.Compiler.Types;

/// <summary>A set of the types that a value may have.</summary>
[Flags]
internal enum Kinds
{
    None = 0,
    Null = 1 << 0,
    Int = 1 << 1,
    Str = 1 << 2,
    Ethmac = 1 << 3,
    Ipv4Host = 1 << 4,
    Ipv4Net = 1 << 5,
    Ipv6Host = 1 << 6,
    Ipv6Net = 1 << 7,
    Pattern = 1 << 8,
    List = 1 << 9,
    Array = 1 << 10,
    Tag = 1 << 11,

    /// <summary>
    /// A NULL that only an interruption can cause. C# signatures ignore it, since the host is told anyway.
    /// </summary>
    Interrupted = 1 << 12,

    /// <summary>
    /// The value comes from code with an error. It spreads as NULL does, and silences what would follow.
    /// </summary>
    Unknown = 1 << 13,

    Address = Ethmac | Ipv4Host | Ipv4Net | Ipv6Host | Ipv6Net,
    Container = List | Array,
    Value = Int | Str | Address | Pattern | Container | Tag,
    Nullish = Null | Interrupted | Unknown,
    Any = Value | Null,
}

internal static class KindsExtensions
{
    /// <summary>The language's types, in its order.</summary>
    public static readonly EquatableArray<Kinds> Types =
    [
        Kinds.Int,
        Kinds.Str,
        Kinds.Ethmac,
        Kinds.Ipv4Host,
        Kinds.Ipv4Net,
        Kinds.Ipv6Host,
        Kinds.Ipv6Net,
        Kinds.Pattern,
        Kinds.List,
        Kinds.Array,
        Kinds.Tag,
    ];

    public static bool Has(this Kinds kinds, Kinds any) => (kinds & any) != 0;

    public static bool IsWithin(this Kinds kinds, Kinds all) => (kinds & ~all) == 0;

    public static bool IsSingle(this Kinds kinds) => kinds != 0 && (kinds & (kinds - 1)) == 0;

    /// <summary>The name that <c>typeof</c> gives for a single type.</summary>
    public static string Name(this Kinds kind) => kind.ToString().ToLowerInvariant();

    public static Kinds Named(string name) =>
        name == "null" ? Kinds.Null : Types.FirstOrDefault(kind => kind.Name() == name);

    /// <summary>Words such as "a str or a pattern".</summary>
    public static string Describe(this Kinds kinds) =>
        kinds.Has(Kinds.Value) ? string.Join(" or ", Types.Where(kind => kinds.Has(kind)).Select(WithArticle)) : "NULL";

    private static string WithArticle(Kinds kind)
    {
        var name = kind.Name();
        return name[0] is 'a' or 'e' or 'i' ? $"an {name}" : $"a {name}";
    }
}
