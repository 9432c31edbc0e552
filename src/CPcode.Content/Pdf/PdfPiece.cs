namespace CPcode.Content.Pdf;

internal enum PdfPieceKind
{
    Text,
    Problem,
    UnreadPicture,
    File,
}

/// <summary>One thing that a PDF holds.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Place">Where it is.</param>
/// <param name="Text">Its text.</param>
/// <param name="File">The bytes of an attachment or a picture.</param>
internal sealed record PdfPiece(PdfPieceKind Kind, string Place, string Text = "", byte[]? File = null)
{
    public Problem? Problem { get; private init; }

    public static PdfPiece OfText(string place, string text) => new(PdfPieceKind.Text, place, text);

    public static PdfPiece OfProblem(string place, Problem problem) =>
        new(PdfPieceKind.Problem, place) { Problem = problem };
}
