using UglyToad.PdfPig;
using UglyToad.PdfPig.Tokens;

namespace CPcode.Content.Pdf;

/// <summary>
/// Reads what a PDF holds beside the text of its pages. It stores many values twice, and those are read once.
/// </summary>
internal sealed class PdfExtras(PdfDocument document, PdfObjects objects)
{
    private static readonly string[] AnnotationKeys = ["Contents", "Subj", "OverlayText"];
    private static readonly string[] ActionKeys = ["URI", "JS", "F"];
    private static readonly string[] FileKeys = ["UF", "F", "Unix", "DOS", "Mac"];

    private readonly DictionaryToken _catalog = document.Structure.Catalog.CatalogDictionary;
    private readonly HashSet<string> _fieldValues = [];
    private readonly HashSet<IToken> _files = [];

    public IEnumerable<PdfPiece> ReadFields()
    {
        foreach (var field in objects.Tree(objects.Items(_catalog, "AcroForm", "Fields"), "Kids"))
        {
            var (name, label, value) = (objects.Text(field, "T"), objects.Text(field, "TU"), objects.Text(field, "V"));
            var options = objects.Items(field, "Opt").Select(option => objects.Text(option));
            var richValues = XmlValues
                .Read(value.Length > 0 ? "" : objects.Text(field, "RV"))
                .Select(rich => rich.Value);
            var text = Lines([value, objects.Text(field, "DV"), .. options, .. richValues], []);

            // The widgets of a field repeat its value.
            var isWidget = !_fieldValues.Add(Key(value)) && name.Length == 0;
            if (!isWidget && label.Length + text.Length > 0)
            {
                yield return PdfPiece.OfText($"form field {name}".TrimEnd(), $"{name}\t{label}\t{text}");
            }
        }
    }

    public IEnumerable<PdfPiece> ReadXfa()
    {
        var xml = string.Concat(
            objects
                .Items(_catalog, "AcroForm", "XFA")
                .Select(item => objects.Get<StreamToken>(item))
                .OfType<StreamToken>()
                .Select(packet => objects.Text(packet))
        );
        return Pieces("XFA form", Labelled(XmlValues.Read(xml), _fieldValues));
    }

    public IEnumerable<PdfPiece> ReadAnnotations(DrawnPage page, string place)
    {
        var annotations = objects.Tree(objects.Items(page.Dictionary, "Annots")).ToList();
        var seen = new HashSet<string>();
        var notes = annotations
            .SelectMany(NotesOf)
            .Concat(page.Appearances.Select(PageLayout.ToText))
            .Where(note => !_fieldValues.Contains(Key(note)));
        var files = annotations
            .SelectMany(annotation => objects.Items(annotation, "FS").Concat(MediaOf(annotation)))
            .Concat(objects.Items(page.Dictionary, "AF"));
        return Pieces($"{place} > annotations", Lines(notes, seen))
            .Concat(Pieces($"{place} > links", Lines(annotations.SelectMany(TargetsOf), seen)))
            .Concat(files.SelectMany(file => ReadFile(file, $"{place} > ")));
    }

    public IEnumerable<PdfPiece> ReadAttachments() =>
        objects
            .Named(_catalog, "EmbeddedFiles")
            .Concat(objects.Items(_catalog, "AF"))
            .SelectMany(file => ReadFile(file, ""));

    public IEnumerable<PdfPiece> ReadBookmarks()
    {
        var items = objects.Tree(objects.Items(_catalog, "Outlines"), "First", "Next");
        var texts = items.SelectMany(item => TargetsOf(item).Prepend(objects.Text(item, "Title")));
        return Pieces("bookmarks", Lines(texts, []));
    }

    public IEnumerable<PdfPiece> ReadScripts()
    {
        var actions = objects.Named(_catalog, "JavaScript").Concat(objects.Items(_catalog, "OpenAction"));
        return Pieces("scripts", Lines(actions.SelectMany(ActionsFrom), []));
    }

    public IEnumerable<PdfPiece> ReadProperties()
    {
        var entries = document.Information.DocumentInformationDictionary?.Data;
        var info = entries?.Select(pair => (pair.Key, objects.Text(pair.Value))) ?? [];
        var xmp = XmlValues.Read(objects.Text(_catalog, "Metadata"), withAttributes: true);
        return Pieces("properties", Labelled(info.Concat(xmp), []));
    }

    /// <summary>What stays of a value when it is wrapped or laid out anew.</summary>
    private static string Key(string value) => string.Concat(value.Where(character => !char.IsWhiteSpace(character)));

    private static bool IsNew(string value, HashSet<string> seen) => Key(value) is { Length: > 0 } key && seen.Add(key);

    private static string Lines(IEnumerable<string> values, HashSet<string> seen) =>
        string.Join('\n', values.Where(value => IsNew(value, seen)));

    private static string Labelled(IEnumerable<(string Name, string Value)> values, HashSet<string> seen) =>
        string.Join('\n', values.Where(pair => IsNew(pair.Value, seen)).Select(pair => $"{pair.Name}\t{pair.Value}"));

    private static IEnumerable<PdfPiece> Pieces(string place, string text) =>
        text.Length > 0 ? [PdfPiece.OfText(place, text)] : [];

    private IEnumerable<string> NotesOf(DictionaryToken annotation) =>
        AnnotationKeys
            .Select(key => objects.Text(annotation, key))
            .Append(string.Join('\n', XmlValues.Read(objects.Text(annotation, "RC")).Select(value => value.Value)))
            .Append(objects.Text(annotation, objects.Text(annotation, "Subtype") == "Widget" ? "V" : "T"));

    private IEnumerable<IToken> MediaOf(DictionaryToken annotation) =>
        objects
            .Tree(objects.Items(annotation, "RichMediaContent", "Assets"), "Kids")
            .SelectMany(node => objects.Items(node, "Names"));

    private IEnumerable<string> TargetsOf(DictionaryToken owner) =>
        objects
            .Items(owner, "A")
            .Concat(objects.Get<DictionaryToken>(owner, "AA")?.Data.Values ?? [])
            .SelectMany(ActionsFrom);

    private IEnumerable<string> ActionsFrom(IToken first) =>
        objects
            .Tree([first], "Next")
            .SelectMany(action =>
                ActionKeys.Select(key => objects.Text(action, key)).Append(objects.Text(action, "F", "F"))
            )
            .Select(Uri.UnescapeDataString);

    private IEnumerable<PdfPiece> ReadVersion(IToken version, string place)
    {
        var stream = objects.Get<StreamToken>(version) ?? throw new InvalidDataException();
        return [new(PdfPieceKind.File, place, File: objects.Bytes(stream))];
    }

    private IEnumerable<PdfPiece> ReadFile(IToken specification, string prefix)
    {
        if (objects.Get<DictionaryToken>(specification, "EF") is not { } versions)
        {
            yield break;
        }

        var name = FileKeys
            .Select(key => objects.Text(specification, key))
            .FirstOrDefault(text => text.Length > 0, "attachment");
        var place = prefix + name;
        foreach (var version in versions.Data.Values.Where(_files.Add))
        {
            var file = Failures.Catch(() => ReadVersion(version, place), problem => PdfPiece.OfProblem(place, problem));
            foreach (var piece in file.Concat(Pieces($"{place} > description", objects.Text(specification, "Desc"))))
            {
                yield return piece;
            }
        }
    }
}
