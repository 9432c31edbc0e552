using CPcode.Files;

namespace CPcode.Scanning;

/// <summary>Reads the file of <c>DLP_DICTIONARY</c>, which has a keyword on each line.</summary>
internal static class KeywordDictionary
{
    /// <summary>A rule's <c>DLP_KEYWORDS</c>, and then those of its dictionary.</summary>
    /// <param name="rule">The rule.</param>
    /// <param name="grants">The folder in which a dictionary lies that is not compiled in.</param>
    /// <param name="mayChange">Whether it lies there, so that the next scanner must read it anew.</param>
    /// <exception cref="ArgumentException">The dictionary cannot be read, or is empty.</exception>
    public static CpList KeywordsOf(CpRule rule, CpGrants grants, out bool mayChange)
    {
        var (name, declared) = (rule.Definition.Dictionary, rule.Definition.Keywords);
        mayChange = false;
        if (name.Length == 0)
        {
            return declared;
        }

        try
        {
            var budget = new Budget(long.MaxValue, long.MaxValue, nestingLimit: 1);
            var compiledIn = rule.Definition.Data?.Find(name);
            mayChange = compiledIn is null;
            var lines = (compiledIn ?? GrantedFolder.Read(grants, name, budget)).ReadLines(budget, start: 0);
            CpValue[] words = [.. lines.Select(line => WordIn(line.ToString())).Where(word => word.Length > 0)];
            return words.Length > 0
                ? CpList.Wrap([.. declared, .. words])
                : throw Unusable($"{name}: It has no keyword.");
        }
        catch (FileFailure failure)
        {
            throw Unusable(failure.Message);
        }

        UnusableRuleException Unusable(string reason) =>
            new($"The rule '{rule.Name}' cannot use its dictionary. {reason}");
    }

    /// <summary>A spreadsheet saves <c>Smith, Jones</c> in quotes.</summary>
    private static string WordIn(string line) =>
        line.Trim() is ['"', .. var quoted, '"']
            ? quoted.Replace("\"\"", "\"", StringComparison.Ordinal).Trim()
            : line.Trim();
}
