using System.Text;
using System.Text.Unicode;

namespace CPcode.Content;

/// <summary>Knows the text of IBM's mainframes, in which no character has its ASCII value.</summary>
internal static class Ebcdic
{
    private const int UnitedStates = 37;
    private const int ShortestText = 9;
    private const double MinShare = 0.9;
    private const byte Space = 0x40;
    private const byte Zero = 0xF0;

    /// <summary>The text, or null if the bytes are not EBCDIC.</summary>
    public static string? Decode(ReadOnlySpan<byte> bytes, Encoding? declared)
    {
        // ASCII's space and digits are control codes that EBCDIC text does not use.
        var hasAscii = bytes.Contains((byte)' ') || bytes.ContainsAnyInRange((byte)'0', (byte)'9');
        if (hasAscii || bytes.Length < ShortestText || Utf8.IsValid(bytes))
        {
            return null;
        }

        var isDeclared = declared?.GetBytes("0") is [Zero];
        var encoding = isDeclared ? declared! : CodePages.Numbered(UnitedStates)!;
        var text = encoding.GetString(bytes).Replace('\u0085', '\n');
        var plain = text.Count(character => character is (>= ' ' and <= '~') or '\n' or '\r' or '\t' or '\0');
        var hasWordsOrNumber = bytes.Count(Space) >= 2 || text.Count(char.IsAsciiDigit) >= ShortestText;
        return isDeclared || (hasWordsOrNumber && plain >= MinShare * text.Length) ? text : null;
    }
}
