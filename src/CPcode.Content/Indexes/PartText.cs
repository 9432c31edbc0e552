using System.Text;
using CPcode.Content.Markup;

namespace CPcode.Content.Indexes;

/// <summary>What an index takes of a message's parts.</summary>
internal static class PartText
{
    /// <summary>Whether a part is what a reader sees. Headers, tags and styles are alike in unrelated files.</summary>
    public static bool IsContent(this CpPart part) =>
        !part.IsMetadata
        && part.Name != HtmlReader.MarkupPlace
        && !part.Name.EndsWith($"> {HtmlReader.MarkupPlace}", StringComparison.Ordinal);

    public static Stream OpenUtf8(this CpPart part) =>
        part.Stream ?? new MemoryStream(part.Text is null ? part.Bytes.ToArray() : Encoding.UTF8.GetBytes(part.Text));

    /// <summary>A sentence, after the part's place if it has one.</summary>
    public static string Explain(this CpPart part, string reason) =>
        part.Name.Length == 0 ? reason : $"{part.Name}: {reason}";
}
