using System.IO.Compression;
using static CPcode.Content.Tests.Cards;
using static CPcode.Content.Tests.Ole.Binary;

namespace CPcode.Content.Tests;

/// <summary>Writes a PowerPoint 97 presentation.</summary>
internal static class PptBuilder
{
    public const int FirstObject = 2;

    public static (string Path, byte[] Content)[] Sample =>
        Streams([List(0, FirstObject)], [Slide(TextBox(Line), Table(Cell(0, 0, "A"))), Embedded([1, 2])]);

    public static byte[] Slide(params byte[][] records) => Container(0x03EE, records);

    public static byte[] TextBox(string text) => Container(0xF00D, Atom(0x0FA0, Wide(text)));

    public static byte[] Cell(int column, int row, string text) =>
        Container(0xF004, Atom(0xF00F, Ints(column, row, column + 1, row + 1)), TextBox(text));

    public static byte[] Table(params byte[][] cells) =>
        Container(0xF003, [Container(0xF004, Atom(0xF122, [.. Shorts(0x39F), .. Ints(1)], instance: 1)), .. cells]);

    public static byte[] Reference(int id) => Atom(0x03F3, Ints(id, 0, 0, id, 0));

    public static byte[] List(int kind, params int[] ids) => Atom(0x0FF0, [.. ids.SelectMany(Reference)], kind);

    public static byte[] Embedded(byte[] file)
    {
        var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Fastest))
        {
            zlib.Write(file);
        }

        return Atom(0x1011, [.. Ints(file.Length), .. packed.ToArray()], instance: 1);
    }

    public static byte[] Build(byte[][] document, params byte[][] objects) =>
        CompoundFileBuilder.Build(Streams(document, objects));

    public static (string Path, byte[] Content)[] Streams(byte[][] document, byte[][] objects, uint token = 0xE391C05F)
    {
        List<byte> stream = [];
        List<int> directory = [((objects.Length + 1) << 20) | 1];
        foreach (var record in objects.Prepend(Container(0x03E8, [Atom(0x03E9, new byte[40]), .. document])))
        {
            directory.Add(stream.Count);
            stream.AddRange(record);
        }

        var edit = Atom(0x0FF5, Ints(0, 0, 0, stream.Count, 1, 0, 0));
        stream.AddRange(Atom(0x1772, Ints([.. directory])));
        return
        [
            ("Current User", Atom(0x0FF6, Ints(20, (int)token, stream.Count))),
            ("PowerPoint Document", [.. stream, .. edit]),
        ];
    }
}
