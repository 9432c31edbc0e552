using System.Text;
using System.Text.RegularExpressions;

namespace CPcode.Content.Ole;

/// <summary>
/// Picks the stretches of Latin text, of one byte or two to a letter, from bytes whose structure is not known.
/// </summary>
internal static partial class StrayText
{
    public static IEnumerable<string> In(ReadOnlyMemory<byte> bytes) =>
        Stretch()
            .Matches(Encoding.Latin1.GetString(bytes.Span))
            .Select(match => match.Value.Replace("\0", "", StringComparison.Ordinal));

    [GeneratedRegex(@"(?:[\t -~\xA0-\xFE]\x00){6,}|[\t -~\xA0-\xFE]{6,}")]
    private static partial Regex Stretch();
}
