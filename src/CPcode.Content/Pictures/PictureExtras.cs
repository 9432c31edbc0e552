namespace CPcode.Content.Pictures;

/// <summary>Reads what a picture's file holds besides its pixels: metadata, and whatever follows its end.</summary>
internal static class PictureExtras
{
    public static IEnumerable<CpPart> Read(byte[] file, ReadContext context)
    {
        var rest = (byte[])file.Clone();
        var texts = context.Guard(() => PngChunks.TakeTexts(rest, context));
        return texts.Concat(BinaryFile.ReadCarried(new MemoryStream(rest), context, isPicture: true));
    }
}
