using System.Text.RegularExpressions;

namespace CPcode.Content.Markup;

/// <summary>Reads HTML as its visible text, its markup, and the files in its data: URIs.</summary>
internal static partial class HtmlReader
{
    public const string MarkupPlace = "markup";

    public static IEnumerable<CpPart> Read(Input input, ReadContext context)
    {
        var (source, doubt) = PlainText.ReadAll(input, context.Options);
        return context.WithProblem(Read(source.Text, new SeenText(), source, context), doubt);
    }

    /// <summary>Reads a body, which is no file of its own.</summary>
    public static IEnumerable<CpPart> Read(string html, SeenText seen, ReadContext context) =>
        Read(html, seen, null, context);

    private static IEnumerable<CpPart> Read(string html, SeenText seen, SourceText? source, ReadContext context)
    {
        var (visible, markup) = HtmlText.Split(html);
        var files = new List<byte[]>();
        var cuts = new Cuts();
        markup = DataUri().Replace(markup, match => cuts.Note(match, TakeFile(match, files)));
        var back = new Lazy<(Func<Range, Range> Visible, Func<Range, Range> Markup)>(() => HtmlText.Trace(html));

        var shown = context.Text("", seen.Unseen(visible));
        shown.PlaceInFile = source?.Places(() => back.Value.Visible);
        yield return shown;

        var hidden = context.Text(MarkupPlace, seen.Unseen(markup, keepsPlaces: source is not null));
        hidden.PlaceInFile = source?.Places(() => stretch => back.Value.Markup(cuts.Undo(stretch)));
        yield return hidden;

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

    // A script may go on after the URI, on a new line. So the URI counts as wrapped
    // only where a quote or bracket closes it.
    [GeneratedRegex(
        @"data:(?:[\w/+.;=% -]|""(?=[\w;])){0,300};base64,((?>[A-Za-z0-9+/\s]+)(?==*\s*[""')])|[A-Za-z0-9+/]+)=*"
    )]
    private static partial Regex DataUri();

    /// <summary>Remembers how much shorter each replacement has made a text.</summary>
    private sealed class Cuts
    {
        private readonly List<int> _ends = [0];
        private readonly List<int> _removed = [0];

        public string Note(Match match, string replacement)
        {
            _removed.Add(_removed[^1] + match.Length - replacement.Length);
            _ends.Add(match.Index + match.Length - _removed[^1]);
            return replacement;
        }

        public Range Undo(Range stretch) => Undo(stretch.Start.Value)..Undo(stretch.End.Value);

        private int Undo(int index)
        {
            var found = _ends.BinarySearch(index);
            return index + _removed[found >= 0 ? found : ~found - 1];
        }
    }
}
