using System.Security.Cryptography;
using CPcode.Content.Pictures;
using UglyToad.PdfPig.Content;

namespace CPcode.Content.Pdf;

/// <summary>
/// Turns the pictures that a PDF's pages draw into files. One that several pages draw, such as a logo, is given once.
/// </summary>
internal sealed class PdfPictures(ParserWatch watch)
{
    private const int BytesPerPixel = 4;
    private const int HighestStrip = 32;
    private const int NarrowestStrip = 200;
    private const int MostStrips = 20;

    private readonly HashSet<string> _seen = [];

    public IEnumerable<PdfPiece> Read(DrawnPage page, string place)
    {
        var unseen = page.Pictures.Index().Where(picture => IsNew(picture.Item)).ToList();

        // Some printer drivers cut a picture into strips, none of which shows a whole line.
        if (unseen.Count(picture => IsStrip(picture.Item)) > MostStrips)
        {
            yield return PdfPiece.OfProblem(place, "The page has a picture in strips, whose text cannot be read.");
        }

        foreach (var (index, picture) in unseen)
        {
            if (!PictureSize.IsTooSmallForText(picture.WidthInSamples, picture.HeightInSamples))
            {
                var at = $"{place} > picture {index + 1}";
                yield return ToFile(picture) is { } file
                    ? new(PdfPieceKind.File, at, File: file)
                    : new PdfPiece(PdfPieceKind.UnreadPicture, at);
            }
        }
    }

    private static bool IsStrip(IPdfImage picture) =>
        Math.Min(picture.WidthInSamples, picture.HeightInSamples) <= HighestStrip
        && Math.Max(picture.WidthInSamples, picture.HeightInSamples) >= NarrowestStrip;

    private bool IsNew(IPdfImage picture) => _seen.Add(Convert.ToHexString(SHA256.HashData(picture.RawBytes)));

    private byte[]? ToFile(IPdfImage picture)
    {
        // JPEG and JPEG 2000 are stored as whole files, which PdfPig does not decode.
        var provider = new BoundedFilters(watch);
        var filters = provider.GetFilters(picture.ImageDictionary);
        if (filters is [.., { IsSupported: false }])
        {
            var bytes = picture.RawMemory;
            for (var index = 0; index < filters.Count - 1; index++)
            {
                bytes = filters[index].Decode(bytes, picture.ImageDictionary, provider, index);
            }

            return PictureFormats.IsReadable(bytes.Span) ? bytes.ToArray() : null;
        }

        watch.RequireBuffer((long)picture.WidthInSamples * picture.HeightInSamples * BytesPerPixel);
        return picture.TryGetPng(out var png) ? png : null;
    }
}
