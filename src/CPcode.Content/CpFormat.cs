namespace CPcode.Content;

/// <summary>
/// A file format of your own. List it in <see cref="CpContentOptions.Formats"/>, and it is read inside any container.
/// </summary>
/// <remarks>
/// Many threads may call one instance. It runs in your process, also where the other parsers are isolated.
/// </remarks>
public abstract class CpFormat
{
    /// <summary>Whether a file has this format.</summary>
    /// <param name="start">The file's first 16 KiB, or all of a shorter one.</param>
    public abstract bool Matches(ReadOnlySpan<byte> start);

    /// <summary>
    /// Gives all of a file's content as parts. An exception keeps the parts before it, and makes the result incomplete.
    /// </summary>
    /// <param name="file">
    /// The file, at its start. It can seek, and stays open until the last part has been scanned.
    /// </param>
    /// <param name="context">Makes the parts.</param>
    public abstract IEnumerable<CpPart> Read(Stream file, CpFormatContext context);

    internal Format ToFormat() =>
        new(GetType().Name, (input, context) => Read(input.AsSeekable(context.Options), new(context)))
        {
            NeedsNoIsolation = true,
        };
}
