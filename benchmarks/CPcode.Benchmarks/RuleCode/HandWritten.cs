using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace CPcode.Benchmarks.RuleCode;

/// <summary>The checks of <c>checks.cpc</c>, as a C# programmer who cares about speed would write them.</summary>
internal sealed partial class HandWritten(IEnumerable<string> domains)
{
    private readonly HashSet<string> _domains = [.. domains];

    public static bool Luhn(string number)
    {
        var (sum, odd) = (0, false);
        for (var i = number.Length - 1; i >= 0; i--)
        {
            var digit = number[i] - '0';
            if (digit is >= 0 and <= 9)
            {
                sum +=
                    !odd ? digit
                    : digit > 4 ? (digit * 2) - 9
                    : digit * 2;
                odd = !odd;
            }
        }

        return sum % 10 == 0;
    }

    public static bool Iban(string iban)
    {
        var rest = 0;
        for (var i = 0; i < iban.Length; i++)
        {
            int c = iban[(i + 4) % iban.Length];
            rest = (c >= 'A' ? (rest * 100) + c - 55 : (rest * 10) + c - '0') % 97;
        }

        return rest == 1;
    }

    public static int CountWords(string text)
    {
        var counts = new Dictionary<string, int>();
        foreach (var word in text.Split(' '))
        {
            CollectionsMarshal.GetValueRefOrAddDefault(counts, word, out _)++;
        }

        return counts.Count;
    }

    public static bool ProjectCode(string code) =>
        CodeForm().IsMatch(code) && int.Parse(code.AsSpan(4), NumberStyles.None, CultureInfo.InvariantCulture) % 7 == 0;

    public bool Listed(string domain) => _domains.Contains(domain);

    [GeneratedRegex(@"^[A-Z]{3}-[0-9]{6}\z")]
    private static partial Regex CodeForm();
}
