using System.IO.Compression;

namespace CPcode.Content.Ole.PowerPoint;

/// <summary>Reads a presentation of PowerPoint 97 to 2003.</summary>
internal sealed class PptReader(Presentation presentation, ReadContext context)
{
    private const string Whole = "presentation";
    private const int SlideList = 0;
    private const int MasterList = 1;
    private const int NotesList = 2;

    private readonly DocumentTexts _texts = new();
    private readonly Dictionary<int, List<string>> _links = [];
    private readonly Dictionary<int, string> _placesOfNotes = [];
    private readonly List<OfficeRecord> _storages = [];
    private readonly List<IEnumerable<CpPart>> _files = [];

    public static bool IsOne(Storage storage) => storage.Has(Presentation.MainStream);

    public static IEnumerable<CpPart> Read(Storage storage, ReadContext context) =>
        new PptReader(new(storage, context.Budget), context)
            .Read()
            .Concat(context.Guard(() => OfficeArt.ReadPictures(storage.Read("Pictures"), context)));

    private static Stream Open(OfficeRecord storage) =>
        storage.Instance == 0
            ? storage.Body.OpenStream()
            : new ZLibStream(storage.Body.From(sizeof(int)).OpenStream(), CompressionMode.Decompress);

    private IEnumerable<CpPart> Read()
    {
        _texts.Try(Whole, FindLinks);
        _texts.Try(Whole, AddPages);
        Add(Whole, page => page.Add(presentation.Document.Children));
        _texts.AddLinks(Whole, _links.Values.SelectMany(link => link));
        foreach (var offset in presentation.Untaken)
        {
            _texts.Try(DocumentTexts.EarlierVersions, () => AddUnlisted(presentation.RecordAt(offset)));
        }

        var objects = context.ReadEach(_storages.Index(), storage =>
            context.ReadNested($"object {storage.Index + 1}", () => Open(storage.Item))
        );
        return _texts.ToParts(context).Concat(objects).Concat(_files.SelectMany(parts => parts));
    }

    private void FindLinks()
    {
        var lists = presentation.Document.Children.Where(child => child.IsContainer);
        foreach (var link in lists.SelectMany(list => list.Children).Where(child => child.Type == RecordType.Link))
        {
            var id = link.Child(RecordType.LinkAtom)?.Body.Int32At(0) ?? 0;
            _links.TryAdd(id, []);
            _links[id].AddRange(link.Children.Where(atom => atom.Type == RecordType.String).Select(SlideText.StringOf));
        }
    }

    private void AddPages()
    {
        foreach (var (index, slide) in Listed(SlideList).Index())
        {
            AddPage($"slide {index + 1}", slide);
        }

        foreach (var notes in Listed(NotesList))
        {
            AddPage(_placesOfNotes.GetValueOrDefault(notes.SlideId, "notes"), notes);
        }

        foreach (var (index, master) in Listed(MasterList).Index())
        {
            AddPage($"master {index + 1}", master);
        }

        var settings = presentation.Document.Child(RecordType.DocumentAtom) ?? throw new InvalidDataException();
        AddPage("notes master", new(settings.Body.Int32At(24), 0, []));
        AddPage("handout master", new(settings.Body.Int32At(28), 0, []));
    }

    /// <summary>A list gives the order of its pages, and may hold the text of their titles and outlines.</summary>
    private List<Page> Listed(int kind)
    {
        List<Page> pages = [];
        var lists = presentation.Document.Children.Where(list => list.Type == RecordType.SlideList);
        foreach (var record in lists.Where(list => list.Instance == kind).SelectMany(list => list.Children))
        {
            if (record.Type == RecordType.SlideReference)
            {
                pages.Add(new(record.Body.Int32At(0), record.Body.Int32At(12), []));
            }
            else
            {
                (pages.LastOrDefault() ?? throw new InvalidDataException()).Outline.Add(record);
            }
        }

        return pages;
    }

    private void AddPage(string place, Page page) => Add(place, text => Fill(text, page, place));

    private void Fill(SlideText text, Page page, string place)
    {
        text.Add(page.Outline);
        if (page.ObjectId != 0 && presentation.Take(page.ObjectId) is { } record)
        {
            text.Add(record.Children);
            if (record.Child(RecordType.SlideAtom)?.Body.Int32At(16) is { } notesId and not 0)
            {
                _placesOfNotes.TryAdd(notesId, $"{place} > notes");
            }
        }
    }

    private void Add(string place, Action<SlideText> fill)
    {
        var page = new SlideText();
        _texts.Try(place, () => fill(page));
        foreach (var id in page.LinkIds)
        {
            page.Links.AddRange(_links.Remove(id, out var link) ? link : []);
        }

        _texts.Add(place, page.Text, page.Asides, page.Links);
        _texts.Add($"{place} > comments", string.Join('\n', page.Comments), new(), []);
        _files.Add(ShapeText.ReadDiagrams(page.Diagrams, context.At(place)));
        _files.Add(
            context.ReadEach(page.Layouts.Index(), layout =>
                context.ReadNested($"{place} > layout {layout.Index + 1}", () => layout.Item.OpenStream())
            )
        );
    }

    private void AddUnlisted(OfficeRecord record)
    {
        if (record.Type == RecordType.EmbeddedStorage)
        {
            _storages.Add(record);
        }
        else if (record.IsContainer)
        {
            var page = new SlideText();
            page.Add(
                record.Children.SelectMany(child => child.Type == RecordType.SlideList ? child.Children : [child])
            );
            var asides = page.Asides.Beside("").Select(aside => aside.Text);
            _texts.AddCopy(DocumentTexts.EarlierVersions, [page.Text, .. page.Comments, .. asides]);
        }
    }

    private sealed record Page(int ObjectId, int SlideId, List<OfficeRecord> Outline);
}
