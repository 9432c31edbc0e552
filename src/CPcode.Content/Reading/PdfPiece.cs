namespace CPcode.Content;

/// <summary>Parses a PDF into plain data, which can cross from one process to another.</summary>
/// <param name="seekable">The file.</param>
/// <param name="bufferSizeLimit">The most bytes that one stream or page may take.</param>
/// <param name="charge">Told of the bytes that are unpacked. It throws <see cref="LimitException"/> to stop the parser.</param>
internal delegate IEnumerable<PdfPiece> ParsePdf(Stream seekable, int bufferSizeLimit, Action<long> charge);

internal enum PdfPieceKind
{
    Text,
    Problem,
    Skipped,
    File,
}

/// <summary>One thing that a PDF holds.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Place">Where it is.</param>
/// <param name="Text">Its text, or the reason of a problem.</param>
/// <param name="File">The bytes of an attachment.</param>
internal sealed record PdfPiece(PdfPieceKind Kind, string Place, string Text = "", byte[]? File = null)
{
    public static PdfPiece OfText(string place, string text) => new(PdfPieceKind.Text, place, text);

    public static PdfPiece OfProblem(string place, string reason) => new(PdfPieceKind.Problem, place, reason);
}
