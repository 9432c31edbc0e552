namespace CPcode.Patterns;

/// <summary>The sets of bytes that class escapes and POSIX names stand for. All are ASCII.</summary>
internal static class NamedSets
{
    public static readonly ByteSet Digit = ByteSet.Range('0', '9');
    public static readonly ByteSet Letter = ByteSet.Range('a', 'z').IgnoringCase();
    public static readonly ByteSet Word = Letter | Digit | ByteSet.Of('_');
    public static readonly ByteSet Space = ByteSet.Range('\t', '\r') | ByteSet.Of(' ');
    public static readonly ByteSet LineFeed = ByteSet.Of('\n');

    public static ByteSet? ForEscape(int letter) =>
        letter switch
        {
            'd' => Digit,
            'D' => ~Digit,
            's' => Space,
            'S' => ~Space,
            'w' => Word,
            'W' => ~Word,
            _ => null,
        };

    public static ByteSet? ForPosixName(string name) =>
        name switch
        {
            "alnum" => Letter | Digit,
            "alpha" => Letter,
            "ascii" => ByteSet.Range(0, 127),
            "blank" => ByteSet.Of(' ') | ByteSet.Of('\t'),
            "cntrl" => ByteSet.Range(0, 31) | ByteSet.Of(127),
            "digit" => Digit,
            "graph" => ByteSet.Range('!', '~'),
            "lower" => ByteSet.Range('a', 'z'),
            "print" => ByteSet.Range(' ', '~'),
            "punct" => ByteSet.Range('!', '~') & ~(Letter | Digit),
            "space" => Space,
            "upper" => ByteSet.Range('A', 'Z'),
            "word" => Word,
            "xdigit" => Digit | ByteSet.Range('a', 'f').IgnoringCase(),
            _ => null,
        };
}
