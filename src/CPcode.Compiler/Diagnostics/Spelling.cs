namespace CPcode.Compiler.Diagnostics;

internal static class Spelling
{
    private const int MostEdits = 3;
    private const int LettersPerEdit = 3;

    /// <summary>The candidate that a misspelled name most likely means, if any is close. Case is ignored.</summary>
    public static string? Closest(string name, IEnumerable<string> candidates)
    {
        var wanted = name.ToUpperInvariant();
        var limit = Math.Min(MostEdits, (wanted.Length + 1) / LettersPerEdit);
        return candidates
            .Where(candidate => Math.Abs(candidate.Length - wanted.Length) <= limit)
            .Select(candidate => (Name: candidate, Distance: Distance(wanted, candidate.ToUpperInvariant())))
            .Where(candidate => candidate.Distance <= limit)
            .OrderBy(candidate => candidate.Distance)
            .ThenBy(candidate => candidate.Name, StringComparer.Ordinal)
            .Select(candidate => candidate.Name)
            .FirstOrDefault();
    }

    // Edit distance in which swapping two neighbours is one edit, as it is for a typist.
    private static int Distance(string a, string b)
    {
        var older = new int[b.Length + 1];
        var previous = Enumerable.Range(0, b.Length + 1).ToArray();
        var current = new int[b.Length + 1];
        for (var i = 1; i <= a.Length; i++)
        {
            current[0] = i;
            for (var j = 1; j <= b.Length; j++)
            {
                current[j] = Math.Min(
                    Math.Min(previous[j], current[j - 1]) + 1,
                    previous[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
                );
                var hasPairs = i > 1 && j > 1;
                if (hasPairs && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    current[j] = Math.Min(current[j], older[j - 2] + 1);
                }
            }

            (older, previous, current) = (previous, current, older);
        }

        return previous[b.Length];
    }
}
