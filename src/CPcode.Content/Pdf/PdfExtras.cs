using UglyToad.PdfPig;
using UglyToad.PdfPig.Tokens;

namespace CPcode.Content.Pdf;

/// <summary>Reads what a PDF holds beside the text of its pages. It stores many values twice, and those are read once.</summary>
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
            var values = objects
                .Items(field, "Opt")
                .Select(option => objects.Text(option))
                .Prepend(objects.Text(field, "DV"))
                .Prepend(objects.Text(field, "V"))
                .Concat(
                    XmlValues
                        .Read(objects.Text(field, "V").Length > 0 ? "" : objects.Text(field, "RV"))
                        .Select(value => value.Value)
                );
            var (name, label, text) = (objects.Text(field, "T"), objects.Text(field, "TU"), Lines(values, []));

            // The widgets of a field repeat its value.
            if ((_fieldValues.Add(Key(objects.Text(field, "V"))) || name.Length > 0) && label.Length + text.Length > 0)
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

    public IEnumerable<PdfPiece> ReadBookmarks() =>
        Pieces(
            "bookmarks",
            Lines(
                objects
                    .Tree(objects.Items(_catalog, "Outlines"), "First", "Next")
                    .SelectMany(item => TargetsOf(item).Prepend(objects.Text(item, "Title"))),
                []
            )
        );

    public IEnumerable<PdfPiece> ReadScripts() =>
        Pieces(
            "scripts",
            Lines(
                objects
                    .Named(_catalog, "JavaScript")
                    .Concat(objects.Items(_catalog, "OpenAction"))
                    .SelectMany(ActionsFrom),
                []
            )
        );

    public IEnumerable<PdfPiece> ReadProperties()
    {
        var info = document.Information.DocumentInformationDictionary?.Data.Select(pair =>
            (pair.Key, objects.Text(pair.Value))
        )
            ?? [];
        return Pieces(
            "properties",
            Labelled(info.Concat(XmlValues.Read(objects.Text(_catalog, "Metadata"), withAttributes: true)), [])
        );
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

    private IEnumerable<PdfPiece> ReadFile(IToken specification, string prefix)
    {
        if (objects.Get<DictionaryToken>(specification, "EF") is not { } versions)
        {
            yield break;
        }

        var name = FileKeys
            .Select(key => objects.Text(specification, key))
            .FirstOrDefault(text => text.Length > 0, "attachment");
        foreach (var version in versions.Data.Values.Where(_files.Add))
        {
            var file = Failures.Catch<PdfPiece>(
                () =>
                    [
                        new(
                            PdfPieceKind.File,
                            prefix + name,
                            File: objects.Bytes(objects.Get<StreamToken>(version) ?? throw new InvalidDataException())
                        ),
                    ],
                reason => PdfPiece.OfProblem(prefix + name, reason)
            );
            foreach (
                var piece in file.Concat(Pieces($"{prefix}{name} > description", objects.Text(specification, "Desc")))
            )
            {
                yield return piece;
            }
        }
    }
}
