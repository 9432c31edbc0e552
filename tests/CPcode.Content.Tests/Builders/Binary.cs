using System.Text;

namespace CPcode.Content.Tests.Ole;

/// <summary>Writes the numbers, strings and records that old Office files are made of.</summary>
internal static class Binary
{
    public static byte[] Ints(params int[] values) => [.. values.SelectMany(BitConverter.GetBytes)];

    public static byte[] Shorts(params int[] values) =>
        [.. values.SelectMany(value => BitConverter.GetBytes((ushort)value))];

    public static byte[] Wide(string text) => Encoding.Unicode.GetBytes(text);

    public static byte[] Atom(int type, byte[] body, int instance = 0) =>
        [.. Shorts(instance << 4, type), .. Ints(body.Length), .. body];

    public static byte[] Container(int type, params byte[][] children)
    {
        var record = Atom(type, [.. children.SelectMany(child => child)]);
        record[0] = 0xF;
        return record;
    }

    public static byte[] ShapeProperty(int id, string text) =>
        Atom(0xF00B, [.. Shorts(0x8000 | id), .. Ints(2 * text.Length), .. Wide(text)], instance: 1);

    /// <summary>A stream of summary properties.</summary>
    public static byte[] Title(string text) =>
        [.. new byte[24], .. Ints(1, 0, 0, 0, 0, 48), .. Ints(0, 1, 2, 16, 31, text.Length), .. Wide(text)];

    public static byte[] PngRecord => Atom(0xF01E, [.. new byte[17], .. SampleFiles.Png], instance: 0x6E0);
}
