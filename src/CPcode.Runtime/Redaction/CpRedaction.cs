namespace CPcode;

/// <summary>What takes the place of a finding in redacted text.</summary>
public enum CpRedaction
{
    /// <summary>An asterisk for each character. Line breaks stay.</summary>
    Mask,

    /// <summary>
    /// As <see cref="Mask"/>, but a finding of eight or more characters keeps its last
    /// four, unless another finding hides them.
    /// </summary>
    KeepLastFour,

    /// <summary>The rule's name in square brackets. A finding that lies within another adds no name.</summary>
    RuleName,

    /// <summary>
    /// The rule's name and a keyed hash, which is the same for one value however it is grouped. For a
    /// <see cref="CpRedactor"/> only.
    /// </summary>
    Hash,

    /// <summary>
    /// The rule's name and a number, which a <see cref="CpConversation"/> can
    /// restore. For a <see cref="CpRedactor"/> only.
    /// </summary>
    Placeholder,

    /// <summary>What <see cref="CpRedactorOptions.Replace"/> gives. For a <see cref="CpRedactor"/> only.</summary>
    Custom,
}
