namespace CPcode.Content;

/// <summary>Reads a program, a font or a media file: its strings, and the archives that it carries.</summary>
internal static class BinaryFile
{
    /// <summary>The empty part lets rules see the name of an attachment, such as a program.</summary>
    public static IEnumerable<CpPart> Read(Input input, ReadContext context) =>
        ReadBytes(input, context).Prepend(context.Text("", ""));

    /// <summary>What is said or shown is not checked, so the file also counts as skipped.</summary>
    public static IEnumerable<CpPart> ReadMedia(Input input, ReadContext context) =>
        ReadBytes(input, context).Prepend(context.Skipped());

    /// <summary>Reads what a file holds besides its proper content.</summary>
    public static IEnumerable<CpPart> ReadCarried(Stream seekable, ReadContext context, bool isPicture = false)
    {
        seekable.Position = 0;
        using var strings = new BinaryStrings(seekable);
        yield return context.Strings(strings);
        if (PackedMarks.FirstIn(seekable, context.Options.Cancellation) is { } packed)
        {
            yield return context.Unreadable("", $"The file carries {packed}, whose content cannot be read.");
        }

        foreach (var part in new CarriedFiles(seekable, context, isPicture).Read())
        {
            yield return part;
        }
    }

    private static IEnumerable<CpPart> ReadBytes(Input input, ReadContext context) =>
        context.Guard(() => ReadCarried(input.AsSeekable(context.Options), context));
}
