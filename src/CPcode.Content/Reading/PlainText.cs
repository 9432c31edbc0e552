using System.Text;

namespace CPcode.Content;

internal static class PlainText
{
    public static IEnumerable<CpPart> Read(Input input, ReadContext context) =>
        FoldedLines.AreIn(input.Head) ? ReadFolded(input, context) : ReadAsStream(input, context);

    private static IEnumerable<CpPart> ReadFolded(Input input, ReadContext context)
    {
        var (text, doubt) = ReadAll(input, context.Options);
        return context.WithProblem([context.Text("", FoldedLines.Unfold(text))], doubt);
    }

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
    public static (string Text, Problem? Doubt) ReadAll(Input input, CpContentOptions options) =>
        ReadAll(input, options, options.LegacyEncoding, declared: null);

    /// <summary>As <see cref="ReadAll(Input, CpContentOptions)"/>, for a mail's body, which mail programs take for Western if it has no charset.</summary>
    public static (string Text, Problem? Doubt) ReadBody(Input input, string? charset, CpContentOptions options) =>
        ReadAll(input, options, options.LegacyEncoding ?? CodePages.Default, CodePages.Named(charset));

    private static (string Text, Problem? Doubt) ReadAll(
        Input input,
        CpContentOptions options,
        Encoding? fallback,
        Encoding? declared
    )
    {
        using var text = new DecodingStream(input, fallback, declared);
        var (utf8, failure) = Buffering.ReadUntilFailure(text, options);
        return (Encoding.UTF8.GetString(utf8.Span).TrimStart('\uFEFF'), failure ?? text.Doubt);
    }
}
