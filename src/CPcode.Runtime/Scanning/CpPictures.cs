namespace CPcode;

/// <summary>What becomes of pictures, also of those within documents.</summary>
public enum CpPictures
{
    /// <summary>
    /// They are not read, and leave a result clean. A PDF page that is mostly a picture is still incomplete.
    /// </summary>
    Skip,

    /// <summary>They are not read, and make a result incomplete.</summary>
    Incomplete,

    /// <summary>Their text is read by the package CPcode.Pictures. Without it, they make a result incomplete.</summary>
    Read,
}
