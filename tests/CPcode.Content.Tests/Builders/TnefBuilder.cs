using static CPcode.Content.Tests.Cards;
using static CPcode.Content.Tests.MsgBuilder;
using static CPcode.Content.Tests.SampleFiles;

namespace CPcode.Content.Tests;

/// <summary>Writes a winmail.dat.</summary>
internal static class TnefBuilder
{
    public const int Subject = 0x18004;
    public const int Body = 0x2800C;
    public const int Properties = 0x69003;
    public const int AttachmentProperties = 0x69005;

    public static byte[] NewAttachment => Attribute(2, 0x69002, new byte[14]);

    public static byte[] RtfBody => Property(0x10090102, Compressed($@"{{\rtf1 Card: {Card}\par {OtherCard}}}"));

    public static byte[] Sample() =>
        Tnef(
            Attribute(1, Subject, Utf8(Card + '\0')),
            Attribute(1, Body, Utf8(Line)),
            Attribute(1, Properties, RtfBody),
            NewAttachment,
            Attribute(2, 0x18010, Utf8("a.txt\0")),
            Attribute(2, 0x6800F, Utf8(Line))
        );

    public static byte[] Tnef(params byte[][] attributes) =>
        [0x78, 0x9F, 0x3E, 0x22, 1, 0, .. attributes.SelectMany(bytes => bytes)];

    public static byte[] Attribute(byte level, int tag, byte[] value) =>
        [level, .. Int(tag), .. Int(value.Length), .. value, .. Int(value.Sum(unit => unit))[..2]];

    public static byte[] Property(int tag, params byte[][] values) =>
        [.. Int(1), .. Int(tag), .. Int(values.Length), .. values.SelectMany(Padded)];

    public static byte[] Padded(byte[] value) => [.. Int(value.Length), .. value, .. new byte[-value.Length & 3]];
}
