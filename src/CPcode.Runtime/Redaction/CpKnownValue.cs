using System.Diagnostics;

namespace CPcode;

/// <summary>
/// A value that your app knows to be sensitive, so that a conversation hides it though no rule may find it.
/// </summary>
public sealed class CpKnownValue
{
    /// <summary>Makes a value that is hidden as it is written, in capitals and in lower case.</summary>
    /// <param name="kind">What its placeholder calls it, such as <c>member-number</c>.</param>
    /// <param name="value">The value. One that is null or blank hides nothing.</param>
    /// <exception cref="ArgumentException">The kind is blank.</exception>
    public CpKnownValue(string kind, string? value)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(kind);
        (Kind, Value) = (kind, value?.Trim() ?? "");
    }

    /// <summary>What its placeholder calls it.</summary>
    public string Kind { get; }

    /// <summary>The value.</summary>
    [DebuggerBrowsable(DebuggerBrowsableState.Never)]
    public string Value { get; }

    /// <summary>Makes a person's name, which is also hidden in part, in any case, and without its accents.</summary>
    public static CpKnownValue Name(string? name) => new(Redaction.Name.Rule, name);
}
