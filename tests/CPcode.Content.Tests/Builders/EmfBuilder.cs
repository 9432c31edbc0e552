using static CPcode.Content.Tests.Cards;
using static CPcode.Content.Tests.Ole.Binary;

namespace CPcode.Content.Tests;

/// <summary>Writes an enhanced metafile.</summary>
internal static class EmfBuilder
{
    public static byte[] Sample => Emf(Text(0, 0, Line), PlusString(Line), Bitmap);

    public static byte[] Bitmap =>
        Record(81, Ints([.. new int[10], 80, 40, 120, 4, 0, 0, 0, 0, 40, 1, 1, 0x180001, .. new int[7]]));

    public static byte[] Record(int type, byte[] body) => [.. Ints(type, 8 + body.Length), .. body];

    public static byte[] Emf(params byte[][] records) =>
        [
            .. Record(1, [.. new byte[32], .. " EMF"u8, .. new byte[44]]),
            .. records.SelectMany(record => record),
            .. Record(14, new byte[12]),
        ];

    public static byte[] Text(int x, int y, string text, int options = 0) =>
        Record(
            84,
            [
                .. new byte[28],
                .. Ints(x, y, text.Length, 76 + (4 * text.Length), options, 0, 0, 0, 0, 76),
                .. Ints([.. text.Select(_ => 10)]),
                .. Wide(text),
            ]
        );

    public static byte[] PlusString(string text)
    {
        byte[] data = [.. Ints(0, 0, text.Length, 0, 0, 0, 0), .. Wide(text)];
        byte[] comment = [.. "EMF+"u8, .. Ints(0x401C, 12 + data.Length, data.Length), .. data];
        return Record(70, [.. Ints(comment.Length), .. comment]);
    }
}
