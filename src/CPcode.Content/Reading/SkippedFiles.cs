namespace CPcode.Content;

/// <summary>A skipped file leaves a scan clean. But given back as redacted, it would only look safe.</summary>
internal static class SkippedFiles
{
    private const string Reason = "It is a picture, sound, a film, a document's font or a signature, and is not read.";

    /// <summary>The parts that a reader gives, and then an unreadable one for the first file that it skipped.</summary>
    public static IEnumerable<CpPart> AsUnreadable(
        CpContentOptions options,
        Func<CpContentOptions, IEnumerable<CpPart>> read
    )
    {
        string? firstSkipped = null;
        foreach (var part in read(options.AlsoOnSkipped(location => firstSkipped ??= location)))
        {
            yield return part;
        }

        if (firstSkipped is not null)
        {
            yield return CpPart.Unreadable(firstSkipped, Reason);
        }
    }
}
