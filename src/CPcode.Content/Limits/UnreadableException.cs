namespace CPcode.Content;

/// <summary>
/// Stops a reader with a reason that is fit to show. The scanner reports it too, when a part's stream throws it.
/// </summary>
internal class UnreadableException(Problem problem) : ProblemException(problem)
{
    public static readonly Problem OutOfMemory = new(CpProblemKind.Memory, "The file is too large for the memory.");

    public const string ClosedReason =
        "The content was closed before it was scanned. Scan each part before asking for the next.";

    public static UnreadableException AlreadyRead() => new("The file had already been read. Scan each message once.");

    /// <summary>
    /// The caller's own stream fails for reasons that are not about content, such as a lost connection.
    /// </summary>
    public static UnreadableException OfSource(Exception exception) =>
        exception as UnreadableException ?? new($"The file could not be read: {exception.Message}");

    /// <summary>Libraries quote the data in their messages, so those are never passed on.</summary>
    public static Problem ProblemOf(Exception exception) =>
        exception switch
        {
            UnreadableException known => known.Problem,
            { InnerException: UnreadableException inner } => inner.Problem,
            EndOfStreamException => "The file is cut short.",
            OutOfMemoryException or { InnerException: OutOfMemoryException } => OutOfMemory,
            InsufficientExecutionStackException => Problem.OfLimit("The file is nested too deeply."),
            ObjectDisposedException => ClosedReason,
            InvalidDataException or FormatException => "The file is damaged.",
            _ => $"The file is damaged or of an unsupported kind ({exception.GetType().Name}).",
        };
}
