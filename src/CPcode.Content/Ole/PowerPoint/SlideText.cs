using System.Text;
using CPcode.Content.Office;

namespace CPcode.Content.Ole.PowerPoint;

/// <summary>Collects the text of a slide, a page of notes or a master.</summary>
internal sealed class SlideText
{
    private const int DeepestRecord = 100;
    private const int CommentText = 1;

    private readonly StringBuilder _text = new();

    public string Text => _text.ToString();

    public Asides Asides { get; } = new();

    public List<string> Comments { get; } = [];

    public List<string> Links { get; } = [];

    /// <summary>The numbers of links whose targets the presentation keeps in one list.</summary>
    public List<int> LinkIds { get; } = [];

    public List<ReadOnlyMemory<byte>> Diagrams { get; } = [];

    /// <summary>Newer versions of PowerPoint keep each layout of a master as a zip.</summary>
    public List<ReadOnlyMemory<byte>> Layouts { get; } = [];

    private TableText Tables => field ??= new(_text);

    public static string StringOf(OfficeRecord atom)
    {
        var encoding = atom.Type == RecordType.TextBytes ? Encoding.Latin1 : Encoding.Unicode;
        return encoding.GetString(atom.Body.Span).Replace('\r', '\n').Replace('\v', '\n').TrimEnd('\0');
    }

    public void Add(IEnumerable<OfficeRecord> records, int depth = 0)
    {
        if (depth > DeepestRecord)
        {
            throw new InvalidDataException();
        }

        foreach (var record in records)
        {
            Add(record, depth + 1);
        }
    }

    private static bool IsTable(OfficeRecord group) =>
        group.Children.FirstOrDefault().Children.Any(atom => ShapeText.IsIn(atom) && new ShapeText(atom).IsTable);

    private void Add(OfficeRecord record, int depth)
    {
        switch (record.Type)
        {
            case RecordType.TextChars or RecordType.TextBytes:
                AddLine(StringOf(record));
                break;
            case RecordType.String:
                Asides.Add(Asides.Details, StringOf(record));
                break;
            case RecordType.Layout:
                Layouts.Add(record.Body);
                break;
            case RecordType.Action:
                LinkIds.Add(record.Body.Int32At(4));
                break;
            case RecordType.Comment:
                Comments.AddRange(Strings(record).Where(atom => atom.Instance == CommentText).Select(StringOf));
                Add(record.Children.Where(atom => atom.Instance != CommentText), depth);
                break;
            case RecordType.HeadersAndFooters:
                Asides.Add(Asides.HeaderAndFooter, string.Join('\n', Strings(record).Select(StringOf)));
                break;
            case RecordType.BinaryTag:
                AddTag(record, depth);
                break;
            case RecordType.ShapeGroup when IsTable(record):
                AddTable(record, depth);
                break;
            case RecordType.SlideList or RecordType.Link or RecordType.FontCollection:
                // The reader gives the text of lists and links to their slides.
                break;
            case var _ when ShapeText.IsIn(record):
                var shape = new ShapeText(record);
                AddLine(shape.WordArt);
                shape.AddTo(Asides, Links, Diagrams);
                break;
            case var _ when record.IsContainer || record.Type == RecordType.TextBox:
                Add(record.Children, depth);
                break;
        }
    }

    private static IEnumerable<OfficeRecord> Strings(OfficeRecord container) =>
        container.Children.Where(child => child.Type == RecordType.String);

    private void AddLine(string line) => _text.Append(line).Append(line.Length > 0 ? "\n" : "");

    /// <summary>PowerPoint's own tags hold the records of its later versions. Those of add-ins hold anything.</summary>
    private void AddTag(OfficeRecord tag, int depth)
    {
        var data = tag.Child(RecordType.BinaryTagData)?.Body ?? default;
        var name = Strings(tag).Select(StringOf).FirstOrDefault();
        if (name is "___PPT9" or "___PPT10" or "___PPT11" or "___PPT12")
        {
            Add(OfficeRecord.Run(data), depth);
        }
        else
        {
            Asides.Add(Asides.Details, string.Join('\n', StrayText.In(data)));
        }
    }

    /// <summary>A table is a group of rectangles and lines, so rows and columns follow from their positions.</summary>
    private void AddTable(OfficeRecord group, int depth)
    {
        var shapes = group.Children.Select(shape => (Shape: shape, Corner: CornerOf(shape))).ToList();
        Add(shapes.Where(shape => shape.Corner is null).Select(shape => shape.Shape), depth);
        var cells = shapes
            .Where(shape => shape.Corner is not null)
            .Select(cell => (cell.Shape, cell.Corner!.Value.Left, cell.Corner.Value.Top))
            .OrderBy(cell => (cell.Top, cell.Left))
            .ToList();
        var columns = cells.Select(cell => cell.Left).Distinct().Order().ToList();
        Tables.BeginTable();
        foreach (var row in cells.GroupBy(cell => cell.Top))
        {
            var next = 0;
            foreach (var cell in row)
            {
                var column = columns.BinarySearch(cell.Left);
                if (column > next)
                {
                    Tables.BeginCell(column - next);
                }

                Tables.BeginCell();
                Add([cell.Shape], depth);
                next = column + 1;
            }

            Tables.EndRow();
        }

        Tables.EndTable();
    }

    /// <summary>Null for a line, and for the shape that stands for the group.</summary>
    private static (int Left, int Top)? CornerOf(OfficeRecord shape)
    {
        if (!shape.IsContainer || shape.Child(RecordType.ChildAnchor) is not { Body: var box })
        {
            return null;
        }

        var (left, top) = (box.Int32At(0), box.Int32At(4));
        return box.Int32At(8) > left && box.Int32At(12) > top ? (left, top) : null;
    }
}
