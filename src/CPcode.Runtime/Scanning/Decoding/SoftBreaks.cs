namespace CPcode.Scanning;

/// <summary>
/// Knows the <c>=</c> with which quoted-printable wraps a long line, where a mail lies within other text.
/// </summary>
/// <remarks>
/// Base64 and code end lines so too. The break therefore counts only within a number, or soon after the header.
/// </remarks>
internal static class SoftBreaks
{
    private const int ShortestLine = 60;

    // The format allows 76. A longer line has been joined already, and its end must not start another round.
    private const int LongestLine = 78;

    public static Escape Read(ReadOnlySpan<byte> text, int index)
    {
        var feed = text.Skip(index + 1, 1, "\r"u8);
        var before = text.Before(index, LongestLine);
        var length = before.Length - before.LastLineStart();
        if (text.At(feed) != '\n' || length >= LongestLine)
        {
            return default;
        }

        var followsDigit = char.IsAsciiDigit(text.At(text.SkipBack(index, 1, " -"u8) - 1));
        var partsNumber = followsDigit && char.IsAsciiDigit(text.At(text.Skip(feed + 1, 1, " -"u8)));
        var isBreak = (partsNumber && length >= ShortestLine) || FollowsHeader(text.Before(index, FieldReader.Reach));
        return isBreak ? new(feed + 1 - index, Escape.Nothing) : default;
    }

    private static bool FollowsHeader(ReadOnlySpan<byte> before) =>
        before.IndexOf("ncoding: quoted-printable"u8) >= 0
        || before.IndexOf("ncoding: Quoted-Printable"u8) >= 0
        || before.IndexOf("ncoding: QUOTED-PRINTABLE"u8) >= 0;
}
