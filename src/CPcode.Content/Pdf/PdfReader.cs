namespace CPcode.Content.Pdf;

/// <summary>Makes parts of what the parser finds in a PDF, and reads its attachments.</summary>
internal static class PdfReader
{
    public static IEnumerable<CpPart> Read(Stream seekable, ReadContext context) =>
        (context.Options.ParsePdf ?? PdfParser.Parse)(seekable, context.Options.BufferSizeLimit, context.Budget.Charge).SelectMany(piece => Read(piece, context));

    private static IEnumerable<CpPart> Read(PdfPiece piece, ReadContext context)
    {
        switch (piece.Kind)
        {
            case PdfPieceKind.Text:
                return [context.Text(piece.Place, piece.Text)];
            case PdfPieceKind.File:
                return context.ReadNested(piece.Place, () => new MemoryStream(piece.File!));
            case PdfPieceKind.Skipped:
                context.Skip(piece.Place);
                return [];
            default:
                return [context.Unreadable(piece.Place, piece.Text)];
        }
    }
}
