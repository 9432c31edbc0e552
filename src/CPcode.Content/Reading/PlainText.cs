using System.Text;

namespace CPcode.Content;

internal static class PlainText
{
    public static IEnumerable<CpPart> Read(Input input, ReadContext context) =>
        FoldedLines.AreIn(input.Head) ? ReadFolded(input, context) : ReadAsStream(input, context);

    private static IEnumerable<CpPart> ReadFolded(Input input, ReadContext context)
    {
        var (text, doubt) = ReadAll(input, null, context.Options);
        yield return context.Text("", FoldedLines.Unfold(text));
        if (doubt is not null)
        {
            yield return context.Unreadable("", doubt);
        }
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
        using var utf8 = new MemoryStream();
        string? failure = null;
        try
        {
            Buffering.Copy(text, utf8, options);
        }
        catch (UnreadableException exception)
        {
            failure = exception.Message;
        }

        return (
            Encoding.UTF8.GetString(utf8.GetBuffer(), 0, (int)utf8.Length).TrimStart('\uFEFF'),
            failure ?? text.Doubt
        );
    }
}
