namespace CPcode.Files;

/// <summary>Works out what separates the cells of a table, whose lines end in LF.</summary>
internal static class Separators
{
    private const int SampleRows = 100;

    // The first wins a tie. Cells hold commas, as in 1,5, more often than tabs or semicolons, and patterns hold bars.
    private const string Candidates = "\t;,|";

    public static bool IsValid(char separator) =>
        separator is '\t' or (>= ' ' and <= '~' and not '"') && !char.IsAsciiLetterOrDigit(separator);

    /// <summary>
    /// Removes Excel's first line <c>sep=;</c>, and gives its separator. Gives null where there is no such line.
    /// </summary>
    public static char? TakeDeclaration(ref string text)
    {
        var lineBreak = text.IndexOf('\n');
        var end = lineBreak < 0 ? text.Length : lineBreak;
        var line = text.AsSpan(0, end).Trim('"');
        if (
            line is not [_, _, _, _, var separator]
            || !line.StartsWith("sep=", StringComparison.OrdinalIgnoreCase)
            || !IsValid(separator)
        )
        {
            return null;
        }

        text = text[Math.Min(text.Length, end + 1)..];
        return separator;
    }

    /// <summary>
    /// The candidate that splits the first rows most evenly, or a comma where there seems to be one column.
    /// </summary>
    public static char Detect(string text)
    {
        var rows = CountOutsideQuotes(text);
        var (best, bestScore) = (',', 0);
        for (var candidate = 0; candidate < Candidates.Length; candidate++)
        {
            var score = Score([.. rows.Select(row => row[candidate])]);
            if (score > bestScore)
            {
                (best, bestScore) = (Candidates[candidate], score);
            }
        }

        return best;
    }

    private static int Score(int[] countsByRow)
    {
        var splitRows = countsByRow.Count(count => count > 0);
        var splitsHeader = countsByRow is [> 0, ..];
        if (!splitsHeader && 2 * splitRows <= countsByRow.Length)
        {
            return 0;
        }

        var evenRows = countsByRow.Where(count => count > 0).CountBy(count => count).Max(group => group.Value);
        return splitRows + evenRows + (splitsHeader ? 1 : 0);
    }

    /// <summary>For each of the first rows that is not blank, how often it has each candidate.</summary>
    private static List<int[]> CountOutsideQuotes(string text)
    {
        var rows = new List<int[]>();
        var counts = new int[Candidates.Length];
        var (isQuoted, mayOpenQuote, hasText) = (false, true, false);
        int? followsQuote = null;
        for (var i = 0; i <= text.Length && rows.Count < SampleRows; i++)
        {
            var next = i < text.Length ? text[i] : '\n';
            if (isQuoted)
            {
                // A doubled quote closes the cell and opens it again.
                isQuoted = next != '"';
            }
            else if (next == '"' && mayOpenQuote)
            {
                (isQuoted, hasText) = (true, true);
            }
            else if (next == '\n')
            {
                if (hasText)
                {
                    // Only the separator may follow a closing quote, which rules out the others.
                    rows.Add([
                        .. counts.Select((count, index) => followsQuote is null || followsQuote == index ? count : 0),
                    ]);
                }

                Array.Clear(counts);
                (mayOpenQuote, hasText, followsQuote) = (true, false, null);
            }
            else if (Candidates.Contains(next))
            {
                var candidate = Candidates.IndexOf(next);
                counts[candidate]++;
                followsQuote = mayOpenQuote && i > 0 && text[i - 1] == '"' ? candidate : followsQuote;
                mayOpenQuote = true;
            }
            else
            {
                mayOpenQuote = false;
                hasText |= !char.IsWhiteSpace(next);
            }
        }

        // A row that a broken quote cuts short still tells which separator to report the fault with.
        if (isQuoted)
        {
            rows.Add(counts);
        }

        return rows;
    }
}
