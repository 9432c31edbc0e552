using CPcode.Content.Markup;
using CPcode.Scanning;

namespace CPcode.Content.Rtf;

/// <summary>Reads RTF, as a document or as the body of a mail.</summary>
internal static class RtfReader
{
    public static bool IsOne(ReadOnlySpan<byte> head) =>
        head is [0xEF, 0xBB, 0xBF, .. var rest] ? Starts(rest) : Starts(head);

    public static IEnumerable<CpPart> Read(Input input, ReadContext context) =>
        Read(input, RtfDocument.BodyPlace, null, context);

    /// <summary>Reads one form of a mail's body, without what its other forms have given.</summary>
    public static IEnumerable<CpPart> ReadBody(Stream rtf, SeenText alternatives, ReadContext context) =>
        Read(rtf, "", alternatives, context);

    private static bool Starts(ReadOnlySpan<byte> head) => head.TrimStart(" \t\r\n"u8).StartsWith(FileSignatures.Rtf);

    private static IEnumerable<CpPart> Read(Stream rtf, string bodyPlace, SeenText? seen, ReadContext context)
    {
        var document = Parse(rtf, context.Options);
        IEnumerable<CpPart> html = [];
        if (document.Html is not null)
        {
            seen ??= new();
            html = HtmlReader.Read(document.Html.ToString(), seen, context.At(bodyPlace));
        }

        var texts = document
            .Finish(bodyPlace)
            .Where(text => text.Place == bodyPlace || !string.IsNullOrWhiteSpace(text.Text))
            .Select(text => context.Text(text.Place, seen?.Unseen(text.Text) ?? text.Text));
        var files = context.ReadEach(document.Files, file => RtfFiles.Read(file.Data, context.At(file.Place)));
        var parts = html.Concat(texts).Concat(files);
        return document.Problem is null ? parts : parts.Append(context.Unreadable("", document.Problem));
    }

    private static RtfDocument Parse(Stream rtf, CpContentOptions options)
    {
        var (bytes, failure) = Buffering.ReadUntilFailure(rtf, options);
        var document = RtfParser.Parse(bytes, options);
        document.Problem = failure ?? document.Problem;
        return document;
    }
}
