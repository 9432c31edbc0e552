using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>The kinds of byte that the stages pass over.</summary>
internal static class Chars
{
    public static readonly ByteSet Digit = NamedSets.Digit;
    public static readonly ByteSet Letter = NamedSets.Letter;
    public static readonly ByteSet Capital = ByteSet.Range('A', 'Z');
    public static readonly ByteSet Hex = Digit | Of("abcdefABCDEF");
    public static readonly ByteSet Alphanumeric = Digit | Letter;
    public static readonly ByteSet NotAlphanumeric = ~Alphanumeric;
    public static readonly ByteSet NonAscii = new(0, 0, ulong.MaxValue, ulong.MaxValue);
    public static readonly ByteSet Blank = Of(" \t");
    public static readonly ByteSet Space = Of(" \t\r\n");
    public static readonly ByteSet Base64 = Alphanumeric | Of("+/");

    /// <summary>The characters of base64 and of base64url.</summary>
    public static readonly ByteSet AnyBase64 = Base64 | Of("-_");

    /// <summary>The quotes, and the backslash that escapes one.</summary>
    public static readonly ByteSet Quote = Of("\"'`\\");

    /// <summary>What a key without quotes is made of.</summary>
    public static readonly ByteSet Key = Alphanumeric | NonAscii | Of("_-.[");

    public static ByteSet Of(string members)
    {
        var set = default(ByteSet);
        foreach (var member in members)
        {
            set |= ByteSet.Of(member);
        }

        return set;
    }
}
