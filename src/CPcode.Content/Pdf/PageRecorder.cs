using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Geometry;
using UglyToad.PdfPig.Graphics;
using UglyToad.PdfPig.Graphics.Operations;
using UglyToad.PdfPig.Tokens;

namespace CPcode.Content.Pdf;

/// <summary>
/// Runs a page's operations. Unlike PdfPig's own page it goes on after damage, and
/// knows which glyphs have no Unicode mapping.
/// </summary>
internal sealed partial class PageRecorder(
    DrawnPage page,
    int number,
    DrawnPageFactory factory,
    CropBox cropBox,
    UserSpaceUnit unit,
    PageRotationDegrees rotation,
    TransformationMatrix initialMatrix
)
    : BaseStreamProcessor<DrawnPage>(
        number,
        factory.ResourceStore,
        factory.PdfScanner,
        factory.PageContentParser,
        factory.FilterProvider,
        cropBox,
        unit,
        rotation,
        initialMatrix,
        factory.ParsingOptions
    )
{
    private const int FormDepthLimit = 32;
    private const int FailureLimit = 1000;

    // Forms that draw each other multiply without being unpacked again, so steps count as bytes.
    private const int BytesPerStep = 64;

    private readonly ParserWatch _watch = (ParserWatch)factory.ParsingOptions.Logger;
    private readonly double _area = Math.Max(1, cropBox.Bounds.Area);
    private readonly PdfObjects _objects = new(
        factory.PdfScanner,
        factory.FilterProvider,
        (ParserWatch)factory.ParsingOptions.Logger
    );
    private readonly Stack<(List<Glyph> Glyphs, int Start, string ActualText)> _spans = [];
    private List<Glyph> _glyphs = page.Glyphs;
    private long _steps;
    private int _formDepth;
    private int _failures;

    public override DrawnPage Process(int pageNumberCurrent, IReadOnlyList<IGraphicsStateOperation> operations)
    {
        CloneAllStates();
        ProcessOperations(operations);
        if (page.Glyphs.Count == 0 && page.PictureShare == 0 && !BlankPage.IsIntact(page.Dictionary, _objects))
        {
            _watch.NoteDamage();
        }

        foreach (var appearance in _objects.AppearancesOn(page.Dictionary))
        {
            _glyphs = [];
            page.Appearances.Add(_glyphs);
            Attempt(appearance, form => ProcessFormXObject(form, NameToken.Ap));
        }

        _watch.Charge(_steps);
        return page;
    }

    public override void BeginMarkedContent(
        NameToken name,
        NameToken? propertyDictionaryName,
        DictionaryToken? properties
    ) => _spans.Push((_glyphs, _glyphs.Count, _objects.Text(properties, "ActualText")));

    /// <summary>
    /// A span may say what its glyphs stand for, as one glyph can serve several letters.
    /// Digits that are drawn are never replaced.
    /// </summary>
    public override void EndMarkedContent()
    {
        if (!_spans.TryPop(out var span) || span.ActualText.Length == 0 || span.Start >= span.Glyphs.Count)
        {
            return;
        }

        var drawn = span.Glyphs[span.Start..];
        if (drawn.TrueForAll(glyph => Phrase.AreOnOneLine(drawn[0], glyph) && !glyph.Text.Any(char.IsAsciiDigit)))
        {
            span.Glyphs.RemoveRange(span.Start, drawn.Count);
            var (first, start, end) = (drawn[0], drawn.Min(glyph => glyph.Start), drawn.Max(glyph => glyph.End));
            span.Glyphs.Add(new(span.ActualText, first.Angle, start, end, first.Line, first.Size, first.Operation));
        }
    }

    public override void ApplyXObject(NameToken xObjectName)
    {
        if (!ResourceStore.TryGetXObject(xObjectName, out _))
        {
            _watch.NoteDamage();
        }

        base.ApplyXObject(xObjectName);
    }

    protected override void ProcessOperations(IReadOnlyList<IGraphicsStateOperation> operations)
    {
        CountSteps(operations.Count);
        foreach (var operation in operations)
        {
            Attempt((operation, recorder: this), static step => step.operation.Run(step.recorder));
        }
    }

    protected override void ProcessFormXObject(StreamToken formStream, NameToken xObjectName)
    {
        if (_formDepth == FormDepthLimit)
        {
            throw new InvalidDataException();
        }

        _formDepth++;
        try
        {
            base.ProcessFormXObject(formStream, xObjectName);
        }
        finally
        {
            _formDepth--;
        }
    }

    private void CountSteps(int steps)
    {
        _steps += steps;
        _watch.RequireBuffer(_steps * BytesPerStep);
    }

    private void Attempt<T>(T argument, Action<T> step)
    {
        try
        {
            step(argument);
        }
        catch (Exception exception)
            when (exception is not (LimitException or OperationCanceledException or OutOfMemoryException)
                && _failures < FailureLimit
            )
        {
            _failures++;
            _watch.NoteDamage();
        }
    }
}
