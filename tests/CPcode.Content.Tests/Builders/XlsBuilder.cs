using System.Text;
using static CPcode.Content.Tests.Cards;

namespace CPcode.Content.Tests;

/// <summary>Writes an Excel 97 workbook.</summary>
internal static class XlsBuilder
{
    public const double CardNumber = 4532015112830366;

    public static readonly byte[] End = Record(0x0A);

    /// <summary>Records of a sheet that hold a card, and where it is reported.</summary>
    public static (string Place, byte[] Records)[] CardPlaces =>
        [
            ("Pay > B7", Record(0x204, Words(6, 1, 0), Text(Line))),
            ("Pay > B7", Record(0x203, Words(6, 1, 0), BitConverter.GetBytes(CardNumber))),
            ("Pay > B7", Formula([0x17, (byte)Line.Length, .. Text(Line)[2..]])),
            ("Pay > B7", Formula([0x44, 0, 0, 0, 0, 0x1F, .. BitConverter.GetBytes(CardNumber), 3])),
            ("Pay > B7", Formula([0x60, .. new byte[7]], [0, 0, 0, 2, .. Text(Line)])),
            ("Pay > B7", [.. Formula([0x1E, 1, 0]), .. Record(0x207, Text(Line))]),
            ("Pay > header and footer", Record(0x14, Text($"&C&12 {Line}"))),
            ("Pay > header and footer", Record(0x89C, new byte[30], Words(0, 0, Line.Length, 0), Text(Line))),
            ("Pay > comments > B7", [.. Shape(0x19), .. Record(0x1C, Words(6, 1, 0, 1), Text("Ann"))]),
            ("Pay > drawing", Shape(6)),
            ("Pay > links", Record(0x1B8, new byte[36], Encoding.Unicode.GetBytes($"https://a.example/ {Card}\0"))),
            ("Pay > drawing > chart 1", Chart()),
            ("Pay > details", Record(0x1BE, Words(0, 0), Text($"Card {Card}"), "77"u8.ToArray())),
            ("Pay > details", Record(0xEC, [9, 9], SampleFiles.Zip(("drs/a.xml", SampleFiles.Utf8($"<a>{Line}</a>"))))),
            ("Pay > external links", Record(0x5A, Words(0, 0), [2], Text(Line))),
        ];

    public static byte[] Xls(byte[] workbook) => CompoundFileBuilder.Build(("Workbook", workbook));

    /// <summary>One sheet, which is hidden.</summary>
    public static byte[] Workbook(byte[] shared, byte[] sheet, int version = 0x600)
    {
        byte[] name = version == 0x600 ? [3, 0, .. "Pay"u8] : [3, .. "Pay"u8];
        return [.. Own(Own(0).Length), .. Begin(0x10, version), .. sheet, .. End];

        byte[] Own(int offset) =>
            [.. Begin(5, version), .. Record(0x85, BitConverter.GetBytes(offset), [2, 0], name), .. shared, .. End];
    }

    public static byte[] Begin(int kind, int version = 0x600) => Record(0x809, Words(version, kind));

    public static byte[] Chart() =>
        [.. Begin(0x20), .. Record(0x100D, [0, 0, (byte)Line.Length], Text(Line)[2..]), .. End];

    public static byte[] Shape(int kind) =>
        [
            .. Record(0x5D, Words(0x15, 18, kind, 1), new byte[14]),
            .. Record(0x1B6, new byte[10], Words(Line.Length, 0, 0, 0)),
            .. Record(0x3C, Text(Line)[2..]),
        ];

    public static byte[] Formula(byte[] tokens, byte[]? data = null) =>
        Record(6, Words(6, 1, 0, 0, 0, 0, 0xFFFF, 0, 0, 0, tokens.Length), tokens, data ?? []);

    public static byte[] Text(string text) => [.. Words(text.Length), 1, .. Encoding.Unicode.GetBytes(text)];

    public static byte[] Words(params int[] values) =>
        [.. values.SelectMany(value => BitConverter.GetBytes((ushort)value))];

    public static byte[] Record(int type, params byte[][] fields) =>
        [.. Words(type, fields.Sum(field => field.Length)), .. fields.SelectMany(field => field)];
}
