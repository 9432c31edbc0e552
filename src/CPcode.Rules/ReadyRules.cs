namespace CPcode.Rules;

// The generator writes the other half, with All and Default.
public static partial class ReadyRules
{
    /// <summary>
    /// The opt-in rules for names, postal and e-mail addresses, phone numbers and
    /// dates of birth. Their tag is <c>people</c>.
    /// </summary>
    public static IReadOnlyList<CpRule> People => field ??= All.Only("people");
}
