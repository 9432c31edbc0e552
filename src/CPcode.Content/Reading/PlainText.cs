using System.Text;

namespace CPcode.Content;

internal static class PlainText
{
    public static IEnumerable<CpPart> Read(Input input, ReadContext context) =>
        FoldedLines.AreIn(input.Head) ? ReadFolded(input, context) : ReadAsStream(input, context);

    private static IEnumerable<CpPart> ReadFolded(Input input, ReadContext context)
    {
        var (text, doubt) = ReadAll(input, null, context.Options);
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
    public static (string Text, string? Doubt) ReadAll(Input input, Encoding? declared, CpContentOptions options)
    {
        using var text = new DecodingStream(input, declared ?? options.LegacyEncoding);
        var (utf8, failure) = Buffering.ReadUntilFailure(text, options);
        return (Encoding.UTF8.GetString(utf8.Span).TrimStart('\uFEFF'), failure ?? text.Doubt);
    }
}
