using System.Globalization;

namespace CPcode.Enforcement;

internal static class OneLine
{
    /// <summary>A text with spaces for whatever could end a line or drive a terminal, and cut to a length.</summary>
    public static string Of(string text, int longest) =>
        string.Create(Math.Min(text.Length, longest), text, static (line, source) =>
        {
            for (var index = 0; index < line.Length; index++)
            {
                line[index] = IsHarmless(source[index]) ? source[index] : ' ';
            }
        });

    private static bool IsHarmless(char character) =>
        char.GetUnicodeCategory(character)
            is not (
                UnicodeCategory.Control
                or UnicodeCategory.Format
                or UnicodeCategory.LineSeparator
                or UnicodeCategory.ParagraphSeparator
            );
}
