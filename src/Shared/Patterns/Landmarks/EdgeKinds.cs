namespace CPcode.Patterns;

/// <summary>The values of <c>DLP_EDGES</c>, and what each lets a landmark assume of the bytes beside a hit.</summary>
internal static class EdgeKinds
{
    public const string Number = "number";
    public const string Token = "token";
    public const string Value = "value";

    /// <summary>The bytes that may touch a hit, or null for any.</summary>
    public static ByteSet? Neighbors(string kind, bool isLabeled) =>
        (kind, isLabeled) switch
        {
            // A number may touch its label.
            (Number, true) => ~NamedSets.Digit,
            (Number, false) => ~(NamedSets.Digit | NamedSets.Letter),

            // A token may follow quoted-printable's =3D or =20.
            (Token or Value, _) => ~(NamedSets.Digit | NamedSets.Letter) | ByteSet.Of('D') | ByteSet.Of('0'),
            _ => null,
        };
}
