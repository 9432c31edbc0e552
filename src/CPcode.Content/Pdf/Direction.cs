using UglyToad.PdfPig.Core;

namespace CPcode.Content.Pdf;

/// <summary>How a matrix turns and scales text. Many glyphs in a row share that.</summary>
internal sealed class Direction
{
    private readonly TransformationMatrix _matrix;
    private readonly bool _isVertical;
    private readonly int _angle;
    private readonly double _sin;
    private readonly double _cos;
    private readonly double _scale;
    private readonly double _height;

    public Direction(in TransformationMatrix matrix, bool isVertical)
    {
        (_matrix, _isVertical) = (matrix, isVertical);
        var (x, y) = isVertical ? (-matrix.C, -matrix.D) : (matrix.A, matrix.B);
        _angle = (int)Math.Round(double.RadiansToDegrees(Math.Atan2(y, x)) + 360) % 360;
        (_sin, _cos) = Math.SinCos(double.DegreesToRadians(_angle));
        (_scale, _height) = (double.Hypot(x, y), double.Hypot(matrix.C, matrix.D));
    }

    public bool Fits(in TransformationMatrix matrix, bool isVertical) =>
        (matrix.A, matrix.B, matrix.C, matrix.D, isVertical)
        == (_matrix.A, _matrix.B, _matrix.C, _matrix.D, _isVertical);

    /// <summary>The glyph of a letter that is drawn at a point of the page.</summary>
    public Glyph Place(Letters.Letter letter, double x, double y, int operation)
    {
        var start = (x * _cos) + (y * _sin);
        var width = _scale * (_isVertical ? 1 : letter.Width);

        // Type 3 fonts have a scale of their own, which only their widths show.
        var isOutOfScale = width > _height * 3 || width < _height / 20;
        var size = width > 0 && isOutOfScale ? width * 2 : _height;
        return new(letter.Text, _angle, start, start + width, (x * _sin) - (y * _cos), Math.Max(size, 0.01), operation);
    }
}
