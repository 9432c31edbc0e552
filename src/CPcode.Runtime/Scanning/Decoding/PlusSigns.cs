using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>
/// Tells the plus sign that a form or a query writes for a space from the one in base64 or before a number.
/// </summary>
internal static class PlusSigns
{
    // Words are shorter than this, or have one case.
    private const int RandomPiece = 20;
    private const int Reach = Escapes.ShortReach - 8;

    private static readonly ByteSet InWord = Chars.Alphanumeric | Chars.Of("/");
    private static readonly ByteSet InAddress = Chars.Alphanumeric | Chars.Of("._-=");

    public static Escape Read(ReadOnlySpan<byte> text, int index)
    {
        var joinsWords = CanEndWord(text.At(index - 1)) && CanStartWord(text.At(index + 1));
        return joinsWords && !MayBeBase64(text, index) && !IsInAddress(text, index) ? new(1, ' ') : default;
    }

    private static bool CanEndWord(char character) =>
        char.IsAsciiLetterOrDigit(character) || character is '.' or '-' or ')' or > '\x7f';

    private static bool CanStartWord(char character) =>
        char.IsAsciiLetterOrDigit(character) || character is '%' or '-' or '(' or > '\x7f';

    /// <summary>A form would have escaped the at sign too.</summary>
    private static bool IsInAddress(ReadOnlySpan<byte> text, int index) =>
        text.At(text.Skip(index + 1, Reach / 2, InAddress)) == '@';

    private static bool MayBeBase64(ReadOnlySpan<byte> text, int index)
    {
        // The words beside the sign mostly decide, which keeps the work small.
        var wordStart = text.SkipBack(index, RandomPiece, InWord);
        var wordEnd = text.Skip(index + 1, RandomPiece, InWord);
        if (IsRandom(text[wordStart..index]) || IsRandom(text[(index + 1)..wordEnd]))
        {
            return true;
        }

        var (start, end) = (text.SkipBack(index, Reach / 2, Chars.Base64), text.Skip(index, Reach / 2, Chars.Base64));

        // The run may go on beyond an escaped slash, which the next reading will have undone.
        var touchesEscape = text[end..].StartsWith(@"\/"u8) || (text.At(start - 1) == '\\' && text.At(start) == '/');
        return touchesEscape || Base64Runs.IsNoise(text[start..end]);
    }

    private static bool IsRandom(ReadOnlySpan<byte> word) => word.Length >= RandomPiece && word.HasBothCases();
}
