using System.Text;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Graphics;
using UglyToad.PdfPig.Graphics.Operations;
using UglyToad.PdfPig.Tokens;

namespace CPcode.Content.Pdf;

/// <summary>The operation <c>Tj</c> or <c>TJ</c>, with its strings left as the font's codes.</summary>
internal sealed class ShownText(ShownText.Piece[] pieces, bool isArray) : IGraphicsStateOperation
{
    public string Operator => isArray ? "TJ" : "Tj";

    public ReadOnlySpan<Piece> Pieces => pieces;

    public void Run(IOperationContext operationContext)
    {
        if (((PageRecorder)operationContext).TryShow(this))
        {
            return;
        }

        if (isArray)
        {
            operationContext.ShowPositionedText([.. pieces.Select(ToToken)]);
        }
        else
        {
            operationContext.ShowText(new MemoryInputBytes(pieces[0].Codes));
        }
    }

    public void Write(Stream stream) => throw new NotSupportedException();

    private static IToken ToToken(Piece piece) =>
        piece.Codes.IsEmpty
            ? new NumericToken(piece.Shift)
            : new StringToken(Encoding.Latin1.GetString(piece.Codes.Span));

    /// <summary>A string, or a step back in thousandths of the font's size.</summary>
    internal readonly record struct Piece(ReadOnlyMemory<byte> Codes, double Shift = 0);
}
