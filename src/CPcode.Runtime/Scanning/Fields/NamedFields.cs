using System.Text;
using CPcode.CompilerServices;

namespace CPcode.Scanning;

/// <summary>
/// Makes rules of a scanner's hidden and allowed fields, so that their names are
/// found and lexed like any in <c>DLP_FIELDS</c>.
/// </summary>
internal static class NamedFields
{
    public const string HiddenRule = "hidden-field";

    /// <exception cref="ArgumentException">A name has no letter or digit.</exception>
    public static string[] Checked(IReadOnlyList<string> names, string option)
    {
        ArgumentNullException.ThrowIfNull(names, option);
        return names.All(name => name?.Any(char.IsLetterOrDigit) == true)
            ? [.. names]
            : throw new ArgumentException($"Each name in {option} needs a letter or a digit.", option);
    }

    /// <summary>
    /// The rule that reports the hidden fields, and then the one that marks the allowed ones. Either may be absent.
    /// </summary>
    public static CpRule[] RulesOf(CpScannerOptions options) =>
        [.. RuleFor(HiddenRule, options.HiddenFields), .. RuleFor("allowed-field", options.AllowedFields)];

    /// <summary>
    /// Whether a hidden field's value is what the redactor has put there, and so must not be found again.
    /// </summary>
    public static bool IsHiddenAlready(CpRule rule, ReadOnlySpan<byte> value)
    {
        var isMark = value.StartsWith("[hidden-field"u8) && value.IndexOf((byte)']') == value.Length - 1;
        return (isMark || !value.ContainsAnyExcept((byte)'*')) && rule.Name == HiddenRule;
    }

    /// <summary>
    /// A rule writes <c>home town</c> to match <c>homeTown</c>, <c>home_town</c> and <c>hometown</c> alike.
    /// </summary>
    private static string WordsOf(string name)
    {
        var words = new StringBuilder();
        foreach (var (index, letter) in name.Index())
        {
            var startsWord = index > 0 && char.IsUpper(letter) && char.IsLower(name[index - 1]);
            words.Append(startsWord ? " " : "").Append(char.IsLetterOrDigit(letter) ? letter : ' ');
        }

        return words.ToString().Trim();
    }

    private static CpRule[] RuleFor(string name, IReadOnlyList<string> fields)
    {
        if (fields.Count == 0)
        {
            return [];
        }

        var definition = new RuleDefinition
        {
            Name = name,
            Description = "The value of a field that is always hidden.",
            Severity = CpSeverity.High,
            Fields = CpList.Wrap([.. fields.Select(field => (CpValue)WordsOf(field))]),
            Load = CpRule.LoadNoScript,
        };
        return [new(definition)];
    }
}
