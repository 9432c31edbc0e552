using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Graphics;
using UglyToad.PdfPig.Tokens;
using UglyToad.PdfPig.XObjects;

namespace CPcode.Content.Pdf;

// Curves are only counted. Clipping is ignored, so that hidden text is read too.
internal sealed partial class PageRecorder
{
    public override void BezierCurveTo(double x2, double y2, double x3, double y3) => page.Curves++;

    public override void BezierCurveTo(double x1, double y1, double x2, double y2, double x3, double y3) =>
        page.Curves++;

    public override PdfPoint? CloseSubpath() => null;

    public override void BeginSubpath() { }

    public override void StrokePath(bool close) { }

    public override void FillPath(FillingRule fillingRule, bool close) { }

    public override void FillStrokePath(FillingRule fillingRule, bool close) { }

    public override void MoveTo(double x, double y) { }

    public override void LineTo(double x, double y) { }

    public override void Rectangle(double x, double y, double width, double height) { }

    public override void EndPath() { }

    public override void ClosePath() { }

    public override void ModifyClippingIntersect(FillingRule clippingRule) { }

    public override void PaintShading(NameToken shadingName) { }

    protected override void ClipToRectangle(PdfRectangle rectangle, FillingRule clippingRule) { }

    protected override void RenderXObjectImage(XObjectContentRecord xObjectContentRecord) =>
        AddPicture(() => XObjectFactory.ReadImage(xObjectContentRecord, PdfScanner, FilterProvider, ResourceStore));

    protected override void RenderInlineImage(InlineImage inlineImage) => AddPicture(() => inlineImage);

    private void AddPicture(Func<IPdfImage> open)
    {
        var matrix = CurrentTransformationMatrix;
        page.PictureShare += Math.Abs((matrix.A * matrix.D) - (matrix.B * matrix.C)) / _area;
        if (_watch.ReadsPictures)
        {
            page.Pictures.Add(open());
        }
    }
}
