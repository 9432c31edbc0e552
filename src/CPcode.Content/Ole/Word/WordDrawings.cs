using CPcode.Content.Office;
using CPcode.Content.Pictures;

namespace CPcode.Content.Ole.Word;

/// <summary>Collects a document's pictures, and the text that its shapes have outside text boxes.</summary>
internal sealed class WordDrawings(WordFile file)
{
    private const int Shape = 0x64;
    private const int LinkedShape = 0x66;
    private const int PictureStore = 0xF001;
    private const int StoreEntrySize = 36;

    private readonly HashSet<int> _seen = [];
    private readonly List<OfficeRecord> _pictures = [];
    private readonly List<ReadOnlyMemory<byte>> _oldPictures = [];
    private readonly List<ReadOnlyMemory<byte>> _diagrams = [];

    public void AddInline(int offset, bool isFieldData, StoryText story)
    {
        if (!_seen.Add(offset))
        {
            return;
        }

        var block = file.Data.Range(offset, file.Data.Int32At(offset));
        file.Context.Budget.Charge(block.Length);
        var content = block.From(block.UInt16At(4));
        if (isFieldData)
        {
            var strings = file.IsWord6 ? StrayText.In(content) : WordStrings.OfFormField(content);
            story.Asides.Add(Asides.Details, string.Join('\n', strings));
            return;
        }

        switch (block.UInt16At(6))
        {
            case Shape:
                AddShapes(content, story);
                break;
            case LinkedShape:
                AddShapes(content.From(1 + content.ByteAt(0)), story);
                break;
            default:
                _oldPictures.Add(content);
                break;
        }
    }

    public void AddFloating(StoryText story)
    {
        var drawings = file[Structure.Drawings];
        if (drawings.IsEmpty)
        {
            return;
        }

        var group = OfficeRecord.At(drawings, 0);
        foreach (var entry in group.Child(PictureStore)?.Children ?? [])
        {
            var isElsewhere = entry.Body.Length == StoreEntrySize + entry.Body.ByteAt(33);
            var (size, offset) = (entry.Body.Int32At(20), entry.Body.Int32At(28));
            if (isElsewhere && size > 0 && offset >= 0)
            {
                _pictures.Add(OfficeRecord.At(file.Main, offset));
            }
        }

        AddShapes(group.Body, story);

        // A byte before each drawing says whether it is of the body or of the headers.
        for (var offset = group.Size + 1; offset < drawings.Length; )
        {
            var drawing = OfficeRecord.At(drawings, offset);
            AddShapes(drawing.Body, story);
            offset += drawing.Size + 1;
        }
    }

    public IEnumerable<CpPart> Read(ReadContext context) =>
        OfficeArt
            .ReadPictures(_pictures, context)
            .Concat(context.ReadEach(_oldPictures.Index(), picture => ReadOld(picture.Item, picture.Index, context)))
            .Concat(ShapeText.ReadDiagrams(_diagrams, context));

    private IEnumerable<CpPart> ReadOld(ReadOnlyMemory<byte> picture, int index, ReadContext context)
    {
        var place = $"picture {_pictures.Count + index + 1}";
        if (PictureFormats.Includes(picture.Span) || EmfReader.IsOne(picture.Span))
        {
            return context.ReadNested(place, () => picture.OpenStream());
        }

        return [PictureReader.LeaveUnread(context.At(place))];
    }

    private void AddShapes(ReadOnlyMemory<byte> records, StoryText story)
    {
        _pictures.AddRange(OfficeArt.Pictures(records));
        foreach (var shape in OfficeArt.Atoms(records).Where(ShapeText.IsIn).Select(atom => new ShapeText(atom)))
        {
            story.AddLine(shape.WordArt);
            shape.AddTo(story.Asides, story.Links, _diagrams);
        }
    }
}
