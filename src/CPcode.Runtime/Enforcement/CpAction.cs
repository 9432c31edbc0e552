namespace CPcode;

/// <summary>What becomes of a request, an upload or a mail, from the mildest to the strictest.</summary>
public enum CpAction
{
    /// <summary>It passes unchanged, and the log says what was found.</summary>
    Log,

    /// <summary>It passes with its findings hidden. It is blocked where its format does not allow that, or where it is a request with a secret.</summary>
    Redact,

    /// <summary>It does not pass.</summary>
    Block,
}
