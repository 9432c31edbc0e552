using System.Text;
using CPcode.Content.Ole.Word;
using static CPcode.Content.Tests.Ole.Binary;

namespace CPcode.Content.Tests.Ole;

/// <summary>Writes a Word document with a piece for each run, and a page of formatting for each run that has any.</summary>
internal sealed class DocBuilder(Encoding? word6 = null)
{
    private const int Page = 512;
    private const int HeaderSize = 2 * Page;

    private readonly List<Run> _runs = [];
    private readonly Dictionary<Structure, byte[]> _structures = [];

    public static DocBuilder Sample =>
        new DocBuilder()
            .Add($"Card: {Cards.Card}\r")
            .Row([0, 10, 20], "Name", "Card")
            .Add("\u0013 PAGE \u00141\u0015\r", Story.Footnotes, character: [0x00, 0x08, 1])
            .With(Structure.Drawings, [.. Container(0xF000), 0, .. Container(0xF002, ShapeProperty(0x381, "Alt"))]);

    public int Flags { get; init; }

    public int Language { get; init; } = 0x409;

    /// <summary>Text that lies in the stream and belongs to no piece.</summary>
    public string Removed { get; init; } = "";

    public DocBuilder Add(string text, Story story = Story.Body, byte[]? character = null, byte[]? paragraph = null)
    {
        _runs.Add(new(word6?.GetBytes(text) ?? Wide(text), story, character, paragraph));
        return this;
    }

    public DocBuilder Row(int[] edges, params string[] cells)
    {
        byte[] inTable = word6 is null ? [0x16, 0x24, 1] : [24, 1];
        byte[] rowEnd = word6 is null ? [0x17, 0x24, 1, 0x08, 0xD6] : [25, 1, 190];
        byte[] definition = [.. Shorts((2 * edges.Length) + 2), (byte)cells.Length, .. Shorts(edges)];
        return Add(string.Concat(cells.Select(cell => cell + '\a')), paragraph: inTable)
            .Add("\a", paragraph: [.. inTable, .. rowEnd, .. definition]);
    }

    public DocBuilder With(Structure structure, byte[] bytes)
    {
        _structures[structure] = bytes;
        return this;
    }

    public byte[] Build(params (string Path, byte[] Content)[] others) =>
        CompoundFileBuilder.Build([.. Streams(), .. others]);

    public (string Path, byte[] Content)[] Streams()
    {
        var header = new byte[HeaderSize];
        List<byte> main = [.. header, .. Wide(Removed)];
        var placed = new List<(Run Run, int Offset)>();
        foreach (var run in _runs)
        {
            placed.Add((run, main.Count));
            main.AddRange(run.Bytes);
        }

        Shorts(0xA5EC, word6 is null ? 193 : 101, 0, Language, 0, Flags | 0x4).CopyTo(header, 0);
        Ints(HeaderSize, main.Count).CopyTo(header, 0x18);
        var lengths = Enum.GetValues<Story>().Select(story => _runs.Where(run => run.Story == story).Sum(LengthOf));
        Ints([.. lengths]).CopyTo(header, word6 is null ? 0x4C : 0x34);
        Shorts(word6 is null ? 93 : 0).CopyTo(header, 0x98);
        main.AddRange(new byte[Page - (main.Count % Page)]);
        With(Structure.Pieces, Pieces([.. placed.OrderBy(piece => piece.Run.Story)]));
        With(Structure.CharacterPages, AddPages(main, placed, isParagraph: false));
        With(Structure.ParagraphPages, AddPages(main, placed, isParagraph: true));

        var table = word6 is null ? [] : main;
        foreach (var (structure, bytes) in _structures)
        {
            Ints(table.Count, bytes.Length).CopyTo(header, (word6 is null ? 0x9A : 0x58) + (8 * (int)structure));
            table.AddRange(bytes);
        }

        (string, byte[]) document = ("WordDocument", [.. header, .. main.Skip(HeaderSize)]);
        return word6 is null ? [document, ("0Table", [.. table])] : [document];
    }

    private int LengthOf(Run run) => run.Bytes.Length / (word6 is null ? 2 : 1);

    private byte[] Pieces(List<(Run Run, int Offset)> pieces)
    {
        List<int> positions = [0];
        pieces.ForEach(piece => positions.Add(positions[^1] + LengthOf(piece.Run)));
        var descriptors = pieces.SelectMany(piece => (byte[])[0, 0, .. Ints(piece.Offset), 0, 0]);
        return [2, .. Ints((12 * pieces.Count) + 4), .. Ints([.. positions]), .. descriptors];
    }

    private byte[] AddPages(List<byte> main, List<(Run Run, int Offset)> placed, bool isParagraph)
    {
        List<byte> numbers = [];
        List<int> bounds = [0];
        foreach (var (run, offset) in placed)
        {
            if ((isParagraph ? run.Paragraph : run.Character) is not { } list)
            {
                continue;
            }

            var page = new byte[Page];
            Ints(offset, offset + run.Bytes.Length, 16).CopyTo(page, 0);
            byte[] entry = isParagraph ? [(byte)((list.Length + 4) / 2), 0, 0, .. list] : [(byte)list.Length, .. list];
            entry.CopyTo(page, 32);
            page[^1] = 1;
            numbers.AddRange(word6 is null ? Ints(main.Count / Page) : Shorts(main.Count / Page));
            bounds.Add(offset + run.Bytes.Length);
            main.AddRange(page);
        }

        return [.. Ints([.. bounds]), .. numbers];
    }

    private sealed record Run(byte[] Bytes, Story Story, byte[]? Character, byte[]? Paragraph);
}
