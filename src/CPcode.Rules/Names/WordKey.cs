namespace CPcode.Rules.Names;

/// <summary>Hashes a word without its case and accents, so that <c>JOSÉ</c> and <c>jose</c> are one word.</summary>
internal static class WordKey
{
    public const uint Empty = 2166136261;

    private const char FirstAccented = '\u00c0';

    // The plain letter for each char from U+00C0 to U+017F.
    private const string Plain =
        "aaaaaaaceeeeiiiidnooooo×ouuuuytsaaaaaaaceeeeiiiidnooooo÷ouuuuyty"
        + "aaaaaaccccccccddddeeeeeeeeeegggggggghhhhiiiiiiiiiiiijjkkklllllll"
        + "lllnnnnnnnnnoooooooorrrrrrssssssssttttttuuuuuuuuuuuuwwyyyzzzzzzs";

    public static uint Of(ReadOnlySpan<char> word)
    {
        var key = Empty;
        foreach (var letter in word)
        {
            key = Append(key, letter);
        }

        return key;
    }

    /// <summary>One step of FNV-1a.</summary>
    public static uint AppendAscii(uint key, char letter) => (key ^ (letter | 0x20u)) * 16777619;

    private static uint Append(uint key, char letter) =>
        letter switch
        {
            < FirstAccented => AppendAscii(key, letter),
            < '\u0180' => AppendAscii(key, Plain[letter - FirstAccented]),
            >= '\u0300' and <= '\u036f' => key,
            '’' => AppendAscii(key, '\''),
            _ => (key ^ char.ToLowerInvariant(letter)) * 16777619,
        };
}
