namespace CPcode;

/// <summary>What becomes of a request, an upload or a mail, from the mildest to the strictest.</summary>
public enum CpAction
{
    /// <summary>It passes unchanged, and the log says what was found.</summary>
    Log,

    /// <summary>It passes with its findings hidden. Where its format does not allow that, it is blocked.</summary>
    /// <remarks>A request that holds a secret is blocked too.</remarks>
    Redact,

    /// <summary>It does not pass.</summary>
    Block,
}
