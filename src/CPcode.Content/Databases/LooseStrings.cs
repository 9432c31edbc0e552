using System.Text;

namespace CPcode.Content.Databases;

/// <summary>Finds the text among bytes whose structure is not known.</summary>
internal static class LooseStrings
{
    private const int Shortest = 4;

    /// <summary>The runs of UTF-8, and those of ASCII in UTF-16 of either byte order.</summary>
    public static List<string> In(ReadOnlySpan<byte> bytes)
    {
        List<string> found = [];
        if (!bytes.ContainsAnyExcept((byte)0))
        {
            return found;
        }

        AddRuns(Encoding.UTF8.GetString(bytes), IsText, found);
        for (var start = 0; start < 2 && bytes.Contains((byte)0); start++)
        {
            // Big-endian text is little-endian text that starts a byte later, and may lack its last zero.
            byte[] wide = [.. bytes[start..], 0];
            AddRuns(Encoding.Unicode.GetString(wide), letter => char.IsAscii(letter) && IsText(letter), found);
        }

        return found;
    }

    public static bool IsText(char letter) => letter is '\t' or '\n' or '\r' or (>= ' ' and not '\uFFFD');

    private static void AddRuns(string text, Func<char, bool> belongs, List<string> found)
    {
        var start = 0;
        for (var end = 0; end <= text.Length; end++)
        {
            if (end < text.Length && belongs(text[end]))
            {
                continue;
            }

            if (end - start >= Shortest)
            {
                found.Add(text[start..end]);
            }

            start = end + 1;
        }
    }
}
