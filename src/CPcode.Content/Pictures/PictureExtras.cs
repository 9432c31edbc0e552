using CPcode.Content.Archives;
using CPcode.Content.Ole;

namespace CPcode.Content.Pictures;

/// <summary>Reads what a picture's file holds besides its pixels: metadata, and a zip after its end.</summary>
internal static class PictureExtras
{
    // Packed pixels have shorter printable runs by chance.
    private const int ShortestString = 12;

    public static IEnumerable<CpPart> Read(byte[] file, ReadContext context)
    {
        var rest = (byte[])file.Clone();
        foreach (var part in context.Guard(() => PngChunks.TakeTexts(rest, context)))
        {
            yield return part;
        }

        var strings = StrayText.In(rest).Where(text => text.Count(char.IsAscii) >= ShortestString);
        yield return context.Metadata("strings", string.Join('\n', strings));
        foreach (
            var part in AppendedZip.In(new MemoryStream(rest)) is { } zip ? ZipReader.ReadSeekable(zip, context) : []
        )
        {
            yield return part;
        }
    }
}
