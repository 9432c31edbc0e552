using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Graphics;
using UglyToad.PdfPig.PdfFonts;

namespace CPcode.Content.Pdf;

// PdfPig works out each glyph's outline box and three matrices. Along a line only a point moves, so that is done here.
internal sealed partial class PageRecorder
{
    private Letters? _letters;
    private Direction? _direction;

    /// <returns>
    /// False if PdfPig must do it, and call <see cref="RenderGlyph"/>. It keeps the metrics of vertical text to itself.
    /// </returns>
    public bool TryShow(ShownText shown)
    {
        var state = GetCurrentState().FontState;
        if (state.FromExtendedGraphicsState || ResourceStore.GetFont(state.FontName) is not { IsVertical: false } font)
        {
            return false;
        }

        TextSequence++;
        var (text, toPage) = (TextMatrices.TextMatrix, CurrentTransformationMatrix);
        var (letters, size, scaling) = (LettersOf(font), state.FontSize, state.HorizontalScaling / 100);
        var matrix = TransformationMatrix.GetScaleMatrix(size * scaling, size).Multiply(text).Multiply(toPage);
        var direction = DirectionOf(matrix, isVertical: false);
        var (x, y) = (text.E, text.F);
        foreach (var piece in shown.Pieces)
        {
            var advance = -piece.Shift / 1000 * size * scaling;
            (x, y) = (x + (advance * text.A), y + (advance * text.B));
            var length = 0;
            for (var codes = piece.Codes.Span; !codes.IsEmpty; codes = codes[length..])
            {
                CountSteps(1);
                var letter = letters.Read(codes, out length);
                var (pageX, pageY) = toPage.Transform((state.Rise * text.C) + x, (state.Rise * text.D) + y);
                _glyphs.Add(direction.Place(letter, pageX, pageY, TextSequence));

                var wordSpacing = letter.Code == ' ' && length == 1 ? state.WordSpacing : 0;
                advance = ((letter.Width * size) + state.CharacterSpacing + wordSpacing) * scaling;
                (x, y) = (x + (advance * text.A), y + (advance * text.B));
            }
        }

        TextMatrices.TextMatrix = TransformationMatrix.FromValues(text.A, text.B, text.C, text.D, x, y);
        return true;
    }

    public override void RenderGlyph(
        IFont font,
        CurrentGraphicsState currentState,
        double fontSize,
        double pointSize,
        int code,
        string unicode,
        long currentOffset,
        in TransformationMatrix renderingMatrix,
        in TransformationMatrix textMatrix,
        in TransformationMatrix transformationMatrix,
        CharacterBoundingBox characterBoundingBox
    )
    {
        CountSteps(1);
        var matrix = renderingMatrix.Multiply(textMatrix).Multiply(transformationMatrix);
        _glyphs.Add(
            DirectionOf(matrix, font.IsVertical).Place(LettersOf(font)[code], matrix.E, matrix.F, TextSequence)
        );
    }

    private Letters LettersOf(IFont font) => _letters?.Font == font ? _letters : _letters = Letters.Of(font);

    private Direction DirectionOf(in TransformationMatrix matrix, bool isVertical) =>
        _direction?.Fits(matrix, isVertical) == true ? _direction : _direction = new(matrix, isVertical);
}
