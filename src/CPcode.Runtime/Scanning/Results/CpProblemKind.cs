namespace CPcode;

/// <summary>Why something was not checked. Later versions may add kinds.</summary>
public enum CpProblemKind
{
    /// <summary>The content is damaged, of an unsupported format, or did not arrive whole.</summary>
    Unreadable,

    /// <summary>The content is encrypted.</summary>
    Encrypted,

    /// <summary>The content lies beyond a limit on size, depth or time.</summary>
    Limit,

    /// <summary>The memory ran out. A second try may succeed.</summary>
    Memory,

    /// <summary>A rule failed or was interrupted.</summary>
    Rule,

    /// <summary>A process or a library that reads files died or could not start. A second try may succeed.</summary>
    System,
}
