using CsCheck;

namespace CPcode.Runtime.Tests.Values;

/// <summary>Values from small ranges, so that identical ones turn up often.</summary>
internal static class ValueGenerators
{
    private static readonly Gen<CpValue> Scalar = Gen.OneOf(
        Gen.Const(CpValue.Null),
        Gen.OneOf(int.MinValue, -1, 0, 1, int.MaxValue).Select(number => (CpValue)number),
        Gen.OneOf<byte>(0, 97, 255).Array[0, 2].Select(bytes => (CpValue)new CpString(bytes)),
        Gen.OneOf(
                "00:00:00:00:00:01",
                "0.0.0.1",
                "192.0.2.0",
                "192.0.2.0/24",
                "192.0.2.0/25",
                "::1",
                "8000::",
                "::/0",
                "::/1"
            )
            .Select(text => (CpValue)CpAddress.Parse(text)),
        Gen.OneOf<CpValue>(new CpTag(), new CpTag())
    );

    public static Gen<CpValue> Any { get; } = Around(Around(Scalar));

    private static Gen<CpValue> Around(Gen<CpValue> part) =>
        Gen.OneOf(
            Scalar,
            part.Array[0, 2].Select(items => (CpValue)CpList.Create(items)),
            part.Select(part, KeyValuePair.Create).Array[0, 2].Select(elements => (CpValue)CpArray.Create(elements))
        );
}
