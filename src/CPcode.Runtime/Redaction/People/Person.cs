namespace CPcode.Redaction;

/// <summary>Someone whom a conversation has named.</summary>
/// <param name="name">The first form of the name.</param>
/// <param name="first">The cut that hid it.</param>
internal sealed class Person(Name name, Cut first)
{
    /// <summary>The fullest form so far, which is what the placeholder is restored to.</summary>
    public Name Name { get; set; } = name;

    public Cut First => first;

    public string? Placeholder { get; set; }
}
