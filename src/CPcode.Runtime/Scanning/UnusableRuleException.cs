namespace CPcode.Scanning;

/// <summary>
/// A rule lacks something that it needs, such as a rule that it uses or its dictionary. So no scanner is made.
/// </summary>
internal sealed class UnusableRuleException(string message) : ArgumentException(message);
