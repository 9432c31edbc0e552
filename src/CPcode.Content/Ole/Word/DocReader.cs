using CPcode.Content.Office;

namespace CPcode.Content.Ole.Word;

/// <summary>Reads a document of Word 6 to 2003.</summary>
internal sealed class DocReader
{
    private const string Document = "document";
    private const int NoteSeparators = 6;
    private const int StoriesOfSection = 6;
    private const int EmptyCommandsSize = 2;

    private readonly WordFile _file;
    private readonly DocumentTexts _texts = new();
    private readonly WordRuns _runs;
    private readonly WordDrawings _drawings;

    private DocReader(WordFile file) => (_file, _runs, _drawings) = (file, new(file), new(file));

    public static bool IsOne(Storage storage) => storage.Has(WordFile.MainStream);

    public static IEnumerable<CpPart> Read(Storage storage, ReadContext context)
    {
        var file = new WordFile(storage, context);
        var inGlossary = context.At("glossary");
        return new DocReader(file)
            .Read(context)
            .Concat(inGlossary.Guard(() => file.Glossary is { } glossary ? new DocReader(glossary).Read(inGlossary) : []));
    }

    private IEnumerable<CpPart> Read(ReadContext context)
    {
        Add(Document, AddBody);
        _texts.Try(Document, AddHeaders);
        Add("header text boxes", story => AddRuns(story, _file.RangeOf(Story.HeaderTextBoxes)));
        Add("footnotes", story => AddRuns(story, _file.RangeOf(Story.Footnotes)));
        Add("endnotes", story => AddRuns(story, _file.RangeOf(Story.Endnotes)));
        Add("comments", story => AddRuns(story, _file.RangeOf(Story.Comments)));
        _texts.Try(
            Document,
            () => _texts.AddCopy($"{Document} > {Asides.Details}", WordStrings.Details(_file, _runs.Encodings.Default))
        );
        if (_file.IsFastSaved)
        {
            _texts.AddCopy(DocumentTexts.EarlierVersions, _runs.Pieces.Gaps().SelectMany(StrayText.In));
        }

        var hasOldMacros = _file.IsWord6 && _file.IsTemplate && _file[Structure.Commands].Length > EmptyCommandsSize;
        var parts = _texts.ToParts(context).Concat(_drawings.Read(context));
        return hasOldMacros ? parts.Append(context.Unreadable("", OleReader.MacrosReason)) : parts;
    }

    private void AddBody(StoryText story)
    {
        AddRuns(story, _file.RangeOf(Story.Body));
        AddRuns(story, _file.RangeOf(Story.TextBoxes));
        AddRuns(story, _file.RangeOf(Story.Macros));
        AddRuns(story, (_file.RangeOf(Story.HeaderTextBoxes).End, _runs.Pieces.Length));
        _drawings.AddFloating(story);
    }

    private void AddHeaders()
    {
        var (start, end) = _file.RangeOf(Story.Headers);

        // Word 6 leaves out the stories that a section lacks, so their order does not tell their kinds.
        var bounds = _file.IsWord6 ? default : _file[Structure.HeaderStories];
        var counts = new Dictionary<string, int>();
        var position = start;
        for (var i = 0; (i + 2) * sizeof(int) <= bounds.Length; i++)
        {
            var next = (int)Math.Clamp((long)start + bounds.Int32At((i + 1) * sizeof(int)), position, end);
            var kind = (i % StoriesOfSection) is 0 or 1 or 4 ? "header" : "footer";
            var number = counts.GetValueOrDefault(kind) + 1;
            var place = i < NoteSeparators ? "footnotes" : $"{kind} {number}";
            var range = (position, next);
            if (next > position && Add(place, story => AddRuns(story, range)) && i >= NoteSeparators)
            {
                counts[kind] = number;
            }

            position = next;
        }

        Add(Asides.HeaderAndFooter, story => AddRuns(story, (position, end)));
    }

    private void AddRuns(StoryText story, (int Start, int End) range)
    {
        foreach (var (text, formatting) in _runs.Between(range.Start, range.End))
        {
            // A damaged picture must not cost the text after it.
            _texts.Try("", () => story.Add(text, formatting));
        }
    }

    /// <summary>Keeps what was read before any damage. Tells whether the place has text.</summary>
    private bool Add(string place, Action<StoryText> fill)
    {
        var story = new StoryText(_drawings);
        _texts.Try(place, () => fill(story));
        return _texts.Add(place, story.Finish(), story.Asides, story.Links);
    }
}
