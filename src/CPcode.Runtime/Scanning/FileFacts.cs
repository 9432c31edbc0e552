namespace CPcode.Scanning;

/// <summary>
/// What reading has shown of a file. Its parts share it, and it is complete once they have all been read.
/// </summary>
internal sealed class FileFacts(string type, long? size = null)
{
    public const string Text = "text";
    public const string Html = "html";
    public const string Mail = "mail";

    /// <summary>Its true format, as <c>global:FILETYPES</c> has it.</summary>
    public string Type { get; set; } = type;

    public long? Size { get; set; } = size;

    /// <summary>Whether a rule reads the size, so that a stream is worth reading to its end for that.</summary>
    public bool IsSizeWanted { get; set; }
}
