using System.Text;

namespace CPcode.Content;

internal static class PlainText
{
    public static IEnumerable<CpPart> Read(Input input, ReadContext context) =>
        FoldedLines.AreIn(input.Head) ? FoldedLines.Read(input, context) : ReadAsStream(input, context);

    private static IEnumerable<CpPart> ReadAsStream(Input input, ReadContext context)
    {
        using var text = new DecodingStream(input, context.Options.LegacyEncoding);
        yield return context.Text("", text);
        if (text.Doubt is { } doubt)
        {
            yield return context.Unreadable("", doubt);
        }
    }

    /// <summary>The whole text, for readers that need it in memory, and why it may not be all.</summary>
    public static (SourceText Source, Problem? Doubt) ReadAll(
        Input input,
        CpContentOptions options,
        Encoding? declared = null
    )
    {
        using var text = new DecodingStream(input, options.LegacyEncoding, declared);
        var (utf8, failure) = Buffering.ReadUntilFailure(text, options);
        return (new(utf8), failure ?? text.Doubt);
    }
}
