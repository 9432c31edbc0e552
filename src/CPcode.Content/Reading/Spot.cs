using CPcode.Scanning;

namespace CPcode.Content;

/// <summary>Where a reader is within the outermost file.</summary>
/// <param name="Location">What findings show.</param>
/// <param name="FileName">The attachment or entry that it lies in, if any.</param>
/// <param name="Depth">How many files lie around it.</param>
/// <param name="IsPreview">
/// Whether a picture there only shows something that is read, so that it may be damaged.
/// </param>
internal sealed record Spot(string Location, string? FileName, int Depth, bool IsPreview = false)
{
    public static Spot Start { get; } = new("", null, 0);

    /// <summary>
    /// The facts of that attachment or entry, or else of the outermost file. Null until its format is known.
    /// </summary>
    public FileFacts? File { get; init; }
}
