using System.Text;
using CPcode.Compiler.Types;
using CsCheck;

namespace CPcode.Compiler.Tests.Support;

/// <summary>Values of every type, rich in the edge cases and the syntax that built-ins look for.</summary>
internal static class RandomValues
{
    private static readonly Gen<CpValue> Ints = Gen.OneOf(
            Gen.Int[-2, 9],
            Gen.Int,
            From(int.MinValue, int.MaxValue, int.MaxValue - 1, 32, 128, 255, 256)
        )
        .Select(n => (CpValue)n);

    private static readonly Gen<CpValue> Strs = Gen.OneOf(
            Gen.Byte.Array[0, 20],
            From(
                "a",
                "B",
                " ",
                "0x",
                "ff",
                "-",
                "2147483648",
                "%",
                "%Y",
                "\\",
                "\\1",
                "(",
                ")",
                "[",
                "]",
                "*",
                "+",
                "{9}",
                "|",
                "^",
                "=",
                "\0",
                "\u0001",
                "À",
                "ÿ",
                ",",
                "C",
                "n",
                "a*",
                "x9",
                "N2147483647",
                "i",
                "r",
                "w",
                "../",
                "10.0.0.1",
                "/8",
                "::",
                "00:00:5e:00:53:01",
                "Zm9v"
            )
                .Array[0, 4]
                .Select(parts => Encoding.Latin1.GetBytes(string.Concat(parts)))
        )
        .Select(bytes => (CpValue)new CpString(bytes));

    private static readonly Gen<CpValue> Scalars = Gen.OneOf(
        Ints,
        Strs,
        From<CpValue>(CpValue.Null),
        From("00:00:5e:00:53:01", "10.0.0.1", "255.0.255.0", "10.0.0.0/8", "::1", "::/0")
            .Select(text => (CpValue)CpAddress.Parse(text)),
        From("", "a*", "(a)|(b)?", @"\b|\d+$").Select(text => (CpValue)CpPattern.Parse(text))
    );

    private static readonly Gen<CpValue> Elements = Gen.OneOf(Strs, Scalars, ListsOf(Scalars), ArraysOf(Scalars));

    private static readonly Gen<CpValue> All = Gen.OneOf(
        Scalars,
        Scalars,
        ListsOf(Strs),
        ListsOf(Elements),
        ArraysOf(Elements)
    );

    public static Kinds KindOf(CpValue value) => Enum.Parse<Kinds>(value.Kind.ToString());

    /// <summary>Mostly values of these kinds. Only a script can make a tag.</summary>
    public static Gen<CpValue> Mostly(Kinds kinds) =>
        kinds switch
        {
            Kinds.Tag => All,
            Kinds.Int => Gen.Frequency((9, Ints), (1, All)),
            Kinds.Str => Gen.Frequency((9, Strs), (1, All)),
            _ => Gen.Frequency((9, Fitting(kinds)), (1, All)),
        };

    private static Gen<CpValue> Fitting(Kinds kinds) =>
        All.SelectMany(value => KindOf(value).Has(kinds) ? Gen.Const(value) : Fitting(kinds));

    private static Gen<T> From<T>(params T[] choices) => Gen.Int[0, choices.Length - 1].Select(index => choices[index]);

    private static Gen<CpValue> ListsOf(Gen<CpValue> items) =>
        items.Array[0, 3].Select(values => (CpValue)CpList.Create(values));

    private static Gen<CpValue> ArraysOf(Gen<CpValue> items) =>
        Gen.Select(items, items, KeyValuePair.Create).Array[0, 3].Select(entries => (CpValue)CpArray.Create(entries));
}
