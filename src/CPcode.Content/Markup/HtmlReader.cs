using System.Text.RegularExpressions;

namespace CPcode.Content.Markup;

/// <summary>Reads HTML as its visible text, its markup, and the files in its data: URIs.</summary>
internal static partial class HtmlReader
{
    public static IEnumerable<CpPart> Read(Input input, ReadContext context)
    {
        var (html, doubt) = PlainText.ReadAll(input, context.Options);
        var parts = Read(html, new SeenText(), context);
        return context.WithProblem(parts, doubt);
    }

    public static IEnumerable<CpPart> Read(string html, SeenText seen, ReadContext context)
    {
        var (visible, markup) = HtmlText.Split(html);
        var files = new List<byte[]>();
        markup = DataUri().Replace(markup, match => TakeFile(match, files));
        yield return context.Text("", seen.Unseen(visible));
        yield return context.Text("markup", seen.Unseen(markup));
        var nested = context.ReadEach(files.Index(), file =>
            context.ReadNested($"data URI {file.Index + 1}", () => new MemoryStream(file.Item))
        );
        foreach (var part in nested)
        {
            yield return part;
        }
    }

    private static string TakeFile(Match uri, List<byte[]> files)
    {
        var digits = string.Concat(uri.Groups[1].Value.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        if (digits.Length % 4 == 1)
        {
            return uri.Value;
        }

        files.Add(Convert.FromBase64String(digits.PadRight((digits.Length + 3) / 4 * 4, '=')));
        return "data:";
    }

    // A script may go on after the URI, on a new line. So the URI counts as wrapped only where a quote or bracket closes it.
    [GeneratedRegex(
        @"data:(?:[\w/+.;=% -]|""(?=[\w;])){0,300};base64,((?>[A-Za-z0-9+/\s]+)(?==*\s*[""')])|[A-Za-z0-9+/]+)=*"
    )]
    private static partial Regex DataUri();
}
