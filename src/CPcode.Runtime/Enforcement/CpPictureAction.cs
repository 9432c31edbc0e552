namespace CPcode;

/// <summary>What a <see cref="CpPolicy"/> does about pictures.</summary>
public enum CpPictureAction
{
    /// <summary>They pass, and the log says that they were not read.</summary>
    Pass,

    /// <summary>Their text is read by Tesseract, which must be on the <c>PATH</c>.</summary>
    Read,

    /// <summary>Whatever holds one is blocked.</summary>
    Block,
}
