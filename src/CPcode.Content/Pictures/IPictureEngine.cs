namespace CPcode.Content.Pictures;

/// <summary>What the package CPcode.Pictures provides. Any number of threads may share one.</summary>
internal interface IPictureEngine
{
    /// <summary>Reads each page or frame of a picture in turn.</summary>
    /// <exception cref="UnreadableException">The picture is damaged or too large.</exception>
    IEnumerable<FrameText> Read(byte[] file, CpContentOptions options, CancellationToken cancellation);
}

/// <summary>The text of one page or frame.</summary>
/// <param name="Text">Its rows, each on a line.</param>
/// <param name="IsLegible">False if it has text that could not be made out.</param>
internal sealed record FrameText(string Text, bool IsLegible);
