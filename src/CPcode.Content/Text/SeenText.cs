using System.Text;
using System.Text.RegularExpressions;

namespace CPcode.Content;

/// <summary>
/// Keeps a second form of the same text, such as a mail's plain alternative, from giving every finding again.
/// </summary>
internal sealed partial class SeenText
{
    // Searching for each line within the others takes quadratic time. Beyond these, only whole lines are compared.
    private const int MaxSearchedLength = 128 << 10;
    private const int MaxSearches = 4096;

    private readonly HashSet<string> _lines = [];
    private readonly HashSet<string> _numbers = [];
    private string _searched = "";
    private int _searches;

    /// <summary>Gives the text without the lines and long numbers of earlier ones, and remembers it.</summary>
    /// <param name="text">The text.</param>
    /// <param name="keepsPlaces">Whether spaces take the place of what is left out.</param>
    public string Unseen(string text, bool keepsPlaces = false)
    {
        var original = text.Split('\n');

        // A table's cell may be quoted in one form and not in the other.
        var lines = Array.ConvertAll(original, line =>
            Spaces().Replace(line.Replace("\"", "", StringComparison.Ordinal), " ").Trim()
        );
        var unseen = _lines.Count == 0 ? text : Filter(original, lines, keepsPlaces);
        _lines.UnionWith(lines);
        _numbers.UnionWith(LongNumber().Matches(text).Select(match => match.Value));
        if (_searched.Length + text.Length <= MaxSearchedLength)
        {
            _searched += string.Join('\n', lines) + '\n';
        }

        return unseen;
    }

    [GeneratedRegex("[ \u00A0]+")]
    private static partial Regex Spaces();

    /// <summary>
    /// A number that is long enough to be judged without the words around it, and is not part of anything longer.
    /// </summary>
    [GeneratedRegex(@"(?<![\w.,/+#-]|[0-9][ \u00A0])[0-9](?:[ \u00A0-]?[0-9]){12,18}(?![\w/-]|[ \u00A0.,][0-9])")]
    private static partial Regex LongNumber();

    /// <summary>Whether a text has no sign of a value, and so may be a label.</summary>
    public static bool IsWords(string line) => !line.Any(character => character == '@' || char.IsDigit(character));

    private string Filter(string[] original, string[] lines, bool keepsPlaces)
    {
        var isNew = Array.ConvertAll(lines, line => line.Length > 0 && !_lines.Contains(line) && !IsWithinLine(line));
        var kept = new StringBuilder();
        for (var i = 0; i < lines.Length; i++)
        {
            // A label next to a new line may be what makes a rule accept it.
            var followsNew = i > 0 && isNew[i - 1];
            var precedesNew = i + 1 < lines.Length && isNew[i + 1];
            var isLabel = (followsNew || precedesNew) && IsWords(lines[i]);
            if (isNew[i] || isLabel)
            {
                kept.Append(LongNumber().Replace(original[i], Unrepeated));
            }
            else if (keepsPlaces)
            {
                kept.Append(' ', original[i].Length);
            }

            kept.Append('\n');
        }

        return kept.ToString();

        string Unrepeated(Match number) =>
            _numbers.Contains(number.Value) ? "#".PadRight(keepsPlaces ? number.Length : 0) : number.Value;
    }

    /// <summary>Whether a line was seen as a piece of a longer one, from which wrapping may have cut it.</summary>
    private bool IsWithinLine(string line)
    {
        if (_searches == MaxSearches)
        {
            return false;
        }

        _searches++;
        var start = _searched.IndexOf(line, StringComparison.Ordinal);
        return start >= 0 && IsBreak(start - 1, -1) && IsBreak(start + line.Length, 1);
    }

    /// <summary>A space between digits is no break, since a rule may have taken them for one number.</summary>
    private bool IsBreak(int index, int direction)
    {
        var isBetweenDigits = char.IsDigit(At(index + direction)) && char.IsDigit(At(index - direction));
        return At(index) is '\n' or '\t' || (At(index) == ' ' && !isBetweenDigits);
    }

    private char At(int index) => index >= 0 && index < _searched.Length ? _searched[index] : '\n';
}
