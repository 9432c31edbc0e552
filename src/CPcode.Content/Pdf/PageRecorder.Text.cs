using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Graphics;
using UglyToad.PdfPig.PdfFonts;
using UglyToad.PdfPig.Tokens;

namespace CPcode.Content.Pdf;

// PdfPig works out each glyph's outline box and three matrices. Along a line only a point moves, so that is done here.
// Vertical text needs metrics that PdfPig keeps to itself, and comes back from it through RenderGlyph.
internal sealed partial class PageRecorder : IOperationContext
{
    private Letters? _letters;
    private Direction? _direction;

    void IOperationContext.ShowText(IInputBytes bytes)
    {
        if (HorizontalFont() is not { } font)
        {
            ShowText(bytes);
            return;
        }

        TextSequence++;
        Show(bytes, LettersOf(font), CurrentDirection());
    }

    public override void ShowPositionedText(IReadOnlyList<IToken> tokens)
    {
        if (HorizontalFont() is not { } font)
        {
            base.ShowPositionedText(tokens);
            return;
        }

        TextSequence++;
        var (letters, direction, state) = (LettersOf(font), CurrentDirection(), GetCurrentState().FontState);
        for (var i = 0; i < tokens.Count; i++)
        {
            if (tokens[i] is NumericToken shift)
            {
                var distance = -shift.Data / 1000 * state.FontSize * (state.HorizontalScaling / 100);
                TextMatrices.TextMatrix = TextMatrices.TextMatrix.Translate(distance, 0);
            }
            else
            {
                var codes = tokens[i] is HexToken hex ? hex.Memory : ((StringToken)tokens[i]).GetBytes();
                Show(new MemoryInputBytes(codes), letters, direction);
            }
        }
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
        _glyphs.Add(DirectionOf(matrix, font.IsVertical).Place(LettersOf(font)[code], matrix.E, matrix.F, TextSequence));
    }

    private IFont? HorizontalFont()
    {
        var state = GetCurrentState().FontState;
        var font = state.FromExtendedGraphicsState ? null : ResourceStore.GetFont(state.FontName);
        return font is { IsVertical: false } ? font : null;
    }

    private Letters LettersOf(IFont font) => _letters?.Font == font ? _letters : _letters = Letters.Of(font);

    private Direction DirectionOf(in TransformationMatrix matrix, bool isVertical) =>
        _direction?.Fits(matrix, isVertical) == true ? _direction : _direction = new(matrix, isVertical);

    private Direction CurrentDirection()
    {
        var font = GetCurrentState().FontState;
        var scale = TransformationMatrix.GetScaleMatrix(font.FontSize * (font.HorizontalScaling / 100), font.FontSize);
        return DirectionOf(scale.Multiply(TextMatrices.TextMatrix).Multiply(CurrentTransformationMatrix), false);
    }

    private void Show(IInputBytes codes, Letters letters, Direction direction)
    {
        var (state, text, toPage) = (GetCurrentState().FontState, TextMatrices.TextMatrix, CurrentTransformationMatrix);
        var (x, y, scaling) = (text.E, text.F, state.HorizontalScaling / 100);
        while (codes.MoveNext())
        {
            CountSteps(1);
            var code = letters.Font.ReadCharacterCode(codes, out var length);
            var letter = letters[code];
            var (pageX, pageY) = toPage.Transform((state.Rise * text.C) + x, (state.Rise * text.D) + y);
            _glyphs.Add(direction.Place(letter, pageX, pageY, TextSequence));

            var wordSpacing = code == ' ' && length == 1 ? state.WordSpacing : 0;
            var advance = ((letter.Width * state.FontSize) + state.CharacterSpacing + wordSpacing) * scaling;
            (x, y) = (x + (advance * text.A), y + (advance * text.B));
        }

        TextMatrices.TextMatrix = TransformationMatrix.FromValues(text.A, text.B, text.C, text.D, x, y);
    }
}
