namespace CPcode.Content.Pictures;

/// <summary>Decides what becomes of a picture: it is read, passed over, or reported as unread.</summary>
internal static class PictureReader
{
    private const string NoEngineReason = "It is a picture, and reading its text needs the package CPcode.Pictures.";

    public static IEnumerable<CpPart> Read(Input input, ReadContext context)
    {
        if (context.Options.Pictures != CpPictures.Read)
        {
            return [LeaveUnread(context)];
        }

        using var buffer = Buffering.ReadAll(input, context.Options);
        var file = buffer.ToArray();
        var shown = context.Guard(() => ReadShownText(file, context));
        if (context.Spot.IsPreview)
        {
            shown = shown.Select(part => part.Problem is null ? part : Skip(context));
        }

        return shown.Concat(context.Guard(() => PictureExtras.Read(file, context)));
    }

    /// <summary>Stands for a picture whose text is not read.</summary>
    public static CpPart LeaveUnread(ReadContext context) =>
        context.Options.Pictures switch
        {
            CpPictures.Skip => Skip(context),
            CpPictures.Incomplete => context.Unreadable("", "It is a picture, and text in pictures is not read."),
            _ => context.Unreadable("", "The picture is of a kind whose text cannot be read."),
        };

    /// <summary>Stands for an unread picture that only shows something that was read.</summary>
    public static CpPart LeavePreviewUnread(ReadContext context) =>
        context.Options.Pictures == CpPictures.Incomplete ? LeaveUnread(context) : Skip(context);

    private static IEnumerable<CpPart> ReadShownText(byte[] file, ReadContext context)
    {
        if (PictureSize.IsTooSmallForText(file))
        {
            // The empty part lets rules see the file's name.
            return [context.Text("", "")];
        }

        if (!PictureFormats.IsReadable(file))
        {
            return [LeaveUnread(context)];
        }

        if (!PictureText.HasEngine)
        {
            return [context.Unreadable("", NoEngineReason)];
        }

        var shown = Dispatcher.ReadAs(FormatTable.ShownText, new(new MemoryStream(file)), context);
        var problem = PngChunks.IsAnimated(file) ? "Only the first frame of an animated PNG can be read." : null;
        return context.WithProblem(shown, problem);
    }

    private static CpPart Skip(ReadContext context)
    {
        context.Options.Watcher?.OnSkippedPicture();
        return context.Skipped();
    }
}
