namespace CPcode.Content.Pictures;

internal static class PictureReader
{
    public static IEnumerable<CpPart> Read(Input input, ReadContext context)
    {
        if (context.Options.Pictures != CpPictures.Read || !PictureFormats.IsReadable(input.Head))
        {
            return [LeaveUnread(context)];
        }

        context.Options.Watcher?.BeforeWaiting();
        var picture = Buffering.ReadAll(input, context.Options);
        return Tesseract.Read(picture, context.Options).Select(text => context.Text("", text));
    }

    /// <summary>Stands for a picture whose text is not read.</summary>
    public static CpPart LeaveUnread(ReadContext context)
    {
        if (context.Options.Pictures == CpPictures.Skip)
        {
            context.Options.Watcher?.OnSkippedPicture();
            return context.Skipped();
        }

        return context.Options.Pictures == CpPictures.Incomplete
            ? context.Unreadable("", "It is a picture, and text in pictures is not read.")
            : context.Unreadable("", "The picture is of a kind whose text cannot be read.");
    }
}
