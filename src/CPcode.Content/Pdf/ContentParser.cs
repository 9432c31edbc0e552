using UglyToad.PdfPig;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Graphics.Operations;
using UglyToad.PdfPig.Logging;
using UglyToad.PdfPig.Parser;

namespace CPcode.Content.Pdf;

/// <summary>
/// Parses well-formed content with <see cref="ContentReader"/>. PdfPig takes the
/// rest, as it knows how to mend and report it.
/// </summary>
internal sealed class ContentParser(IPageContentParser lenient, ParsingOptions options) : IPageContentParser
{
    public IReadOnlyList<IGraphicsStateOperation> Parse(int pageNumber, IInputBytes inputBytes, ILog log)
    {
        var content = new byte[inputBytes.Length];
        inputBytes.Read(content);
        try
        {
            return new ContentReader(content, options.MaxStackDepth).ReadOperations();
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            return lenient.Parse(pageNumber, new MemoryInputBytes(content), log);
        }
    }
}
