using System.Numerics;
using System.Text;
using System.Text.RegularExpressions;

namespace CPcode.Pictures;

/// <summary>Puts runs of text into rows, since the engine may find each group of a card's digits on its own.</summary>
internal static partial class Rows
{
    private const float WidestSpaceInHeights = 1.5f;

    public static string Join(List<TextLine> lines)
    {
        // Summed, the long runs decide how the page leans.
        var sum = lines.Aggregate(Vector2.Zero, (total, line) => total + line.Along);
        var right = sum == Vector2.Zero ? Vector2.UnitX : Vector2.Normalize(sum);
        var down = new Vector2(-right.Y, right.X);
        List<List<TextLine>> rows = [];
        foreach (var line in lines.OrderBy(line => Vector2.Dot(line.Center, down)))
        {
            if (rows is [.., var row] && IsLevel(row[^1], line, down))
            {
                row.Add(line);
            }
            else
            {
                rows.Add([line]);
            }
        }

        return string.Join('\n', rows.Select(row => JoinRow(row, right)));
    }

    /// <summary>Adds the rows of a second reading that have a long number which the first one lacks.</summary>
    public static string AddNumbers(string first, string second)
    {
        var known = DigitsOf(first);
        var added = second
            .Split('\n')
            .Where(row =>
                DigitsOf(row) is { Length: >= TextLine.FewestDigitsOfValue } digits
                && !known.Contains(digits, StringComparison.Ordinal)
            );
        return string.Join('\n', added.Prepend(first));

        static string DigitsOf(string text) => string.Concat(text.Where(char.IsAsciiDigit));
    }

    /// <summary>The engine may see a space on one side of a hyphen, as in <c>1234 -5678</c>.</summary>
    [GeneratedRegex(@"(?<=\d{3})(?: -|- )(?=\d{2})")]
    private static partial Regex LopsidedHyphen();

    private static bool IsLevel(TextLine upper, TextLine lower, Vector2 down) =>
        Vector2.Dot(lower.Center - upper.Center, down) < Math.Min(upper.Height, lower.Height) * 0.4;

    /// <summary>A wide gap becomes a tab, which keeps the cells of a table apart.</summary>
    private static string JoinRow(List<TextLine> row, Vector2 right)
    {
        var text = new StringBuilder();
        TextLine? last = null;
        foreach (var line in row.OrderBy(line => Vector2.Dot(line.Center, right)))
        {
            if (last is not null)
            {
                var gap =
                    Vector2.Distance(last.Center, line.Center) - ((last.Along.Length() + line.Along.Length()) / 2);
                text.Append(gap > WidestSpaceInHeights * line.Height ? '\t' : ' ');
            }

            text.Append(line.Text.Trim());
            last = line;
        }

        return LopsidedHyphen().Replace(text.ToString(), "-");
    }
}
