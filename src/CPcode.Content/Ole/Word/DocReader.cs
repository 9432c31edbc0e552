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
            .Concat(
                inGlossary.Guard(() => file.Glossary is { } glossary ? new DocReader(glossary).Read(inGlossary) : [])
            );
    }

    private IEnumerable<CpPart> Read(ReadContext context)
    {
        Add(Document, AddBody);
        _texts.Try(Document, AddHeaders);
        AddRanges("footnotes", [_file.RangeOf(Story.Footnotes)]);
        AddRanges("endnotes", [_file.RangeOf(Story.Endnotes)]);
        AddRanges("comments", [_file.RangeOf(Story.Comments)]);
        _texts.Try(Document, AddStrings);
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

    private void AddStrings()
    {
        var narrow = _runs.Encodings.Default;
        _texts.AddCopy(OleReader.Properties, WordStrings.TableOf(_file, Structure.AssociatedStrings, narrow));
        _texts.AddCopy($"{Document} > {Asides.Details}", WordStrings.Details(_file, narrow));
    }

    private void AddHeaders()
    {
        var (start, end) = _file.RangeOf(Story.Headers);

        // Word 6 leaves out the stories that a section lacks, so their order does not tell their kinds.
        var bounds = _file.IsWord6 ? default : _file[Structure.HeaderStories];
        var boxes = new HeaderTextBoxes(_file);
        var counts = new Dictionary<string, int>();
        var position = start;
        for (var i = 0; (i + 2) * sizeof(int) <= bounds.Length; i++)
        {
            var next = (int)Math.Clamp((long)start + bounds.Int32At((i + 1) * sizeof(int)), position, end);
            var kind = (i % StoriesOfSection) is 0 or 1 or 4 ? "header" : "footer";
            var number = counts.GetValueOrDefault(kind) + 1;
            var place = i < NoteSeparators ? "footnotes" : $"{kind} {number}";
            var hasText = next > position && AddRanges(place, [(position, next), .. boxes.TakeBefore(next - start)]);
            if (hasText && i >= NoteSeparators)
            {
                counts[kind] = number;
            }

            position = next;
        }

        AddRanges(Asides.HeaderAndFooter, [(position, end), .. boxes.TakeBefore(long.MaxValue)]);
    }

    private bool AddRanges(string place, List<(int Start, int End)> ranges) =>
        Add(place, story => ranges.ForEach(range => AddRuns(story, range)));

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
