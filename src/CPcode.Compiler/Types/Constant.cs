using System.Text;
using CPcode.Addresses;

namespace CPcode.Compiler.Types;

/// <summary>A value that is known at compile time. Two are equal when they are identical.</summary>
internal abstract record Constant
{
    protected const int SlotSize = 8;

    public static readonly Constant Null = new NullConstant();

    public abstract CpType Type { get; }

    /// <summary>Roughly its bytes, with shared parts counted each time.</summary>
    public virtual long Size => SlotSize;

    public bool IsTrue => this is not (NullConstant or IntConstant { Value: 0 });

    public static Constant Of(bool truth) => new IntConstant(truth ? 1 : 0);

    protected static Kinds KindsOf(IEnumerable<Constant> values) =>
        values.Aggregate(Kinds.None, (kinds, value) => kinds | value.Type.Kinds);
}

internal sealed record NullConstant : Constant
{
    public override CpType Type => CpType.Null;
}

internal sealed record IntConstant(int Value) : Constant
{
    public override CpType Type => CpType.Int;
}

/// <param name="Bytes">One char, from 0 to 255, for each byte.</param>
internal sealed record StrConstant(string Bytes) : Constant
{
    public override CpType Type => CpType.Of(Kinds.Str);

    public override long Size => Bytes.Length;

    public static StrConstant FromText(string text) =>
        new(new string(Array.ConvertAll(Encoding.UTF8.GetBytes(text), b => (char)b)));

    public byte[] ToArray() => Array.ConvertAll(Bytes.ToCharArray(), c => (byte)c);

    public string ToText() => Encoding.UTF8.GetString(ToArray());
}

internal sealed record AddressConstant(AddressBits Address) : Constant
{
    public override CpType Type =>
        CpType.Of(
            Address.Kind switch
            {
                AddressKind.Ethmac => Kinds.Ethmac,
                AddressKind.Ipv4Host => Kinds.Ipv4Host,
                AddressKind.Ipv4Net => Kinds.Ipv4Net,
                AddressKind.Ipv6Host => Kinds.Ipv6Host,
                _ => Kinds.Ipv6Net,
            }
        );
}

internal sealed record PatternConstant(StrConstant Source, StrConstant Flags) : Constant
{
    public override CpType Type => CpType.Of(Kinds.Pattern);
}

internal sealed record ListConstant(EquatableArray<Constant> Items) : Constant
{
    public override CpType Type { get; } = CpType.ListOf(KindsOf(Items));

    public override long Size { get; } = Items.Sum(item => SlotSize + item.Size);

    public int Depth { get; } =
        1 + Items.Aggregate(0, (deepest, item) => Math.Max(deepest, (item as ListConstant)?.Depth ?? 0));
}

/// <param name="Entries">Keys are distinct, and nothing is NULL.</param>
internal sealed record ArrayConstant(EquatableArray<(Constant Key, Constant Value)> Entries) : Constant
{
    public override CpType Type { get; } =
        new(Kinds.Array, KindsOf(Entries.Select(entry => entry.Value)), KindsOf(Entries.Select(entry => entry.Key)));
}
