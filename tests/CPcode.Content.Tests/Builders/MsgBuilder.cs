using System.Text;
using static CPcode.Content.Tests.Cards;
using static CPcode.Content.Tests.SampleFiles;
using Entry = (string Path, byte[] Content);

namespace CPcode.Content.Tests;

/// <summary>Writes an Outlook message.</summary>
internal static class MsgBuilder
{
    public const string Attached = "__attach_version1.0_#00000000/";
    public const string Inner = Attached + "__substg1.0_3701000D/";
    public const string Fixed = "__properties_version1.0";

    /// <summary>Compressed RTF that uses only literals, and ends with a reference to its own position.</summary>
    public static byte[] Compressed(string rtf)
    {
        const int PresetLength = 207;
        var data = new List<byte>();
        var lastRun = Enumerable.Repeat(Array.Empty<byte>(), rtf.Length % 8 == 0 ? 1 : 0);
        foreach (var run in Utf8(rtf).Chunk(8).Concat(lastRun))
        {
            data.AddRange([(byte)(1 << run.Length), .. run]);
        }

        var end = (PresetLength + rtf.Length) % 4096;
        data.AddRange([(byte)(end >> 4), (byte)(end << 4)]);
        var checksum = 0u;
        foreach (var value in data)
        {
            checksum ^= value;
            for (var bit = 0; bit < 8; bit++)
            {
                checksum = (checksum >> 1) ^ ((checksum & 1) * 0xEDB88320);
            }
        }

        return [.. Int(data.Count + 12), .. Int(rtf.Length), .. "LZFu"u8, .. Int((int)checksum), .. data];
    }

    public static byte[] Int(int value) => BitConverter.GetBytes(value);

    public static Entry[] SampleStreams =>
        [
            (Fixed, new byte[32]),
            Text("0037001F", $"RE: {OtherCard}"),
            Text("0070001F", OtherCard),
            Text("0E1D001F", OtherCard),
            Text("1000001F", $"Card: {Card}\r\n"),
            Bytes("10130102", Utf8($"<p>Card: <b>{Card}</b></p>")),
            Bytes("10090102", Compressed($@"{{\rtf1 Card: {Card}\par}}")),
            In(Attached, Text("3707001F", "a.txt")),
            In(Attached, Bytes("37010102", Utf8(Line))),
        ];

    public static byte[] Msg(params Entry[] entries) => CompoundFileBuilder.Build([(Fixed, new byte[32]), .. entries]);

    public static Entry Bytes(string tag, byte[] value) => ($"__substg1.0_{tag}", value);

    public static Entry Text(string tag, string value) => Bytes(tag, Encoding.Unicode.GetBytes(value));

    public static Entry In(string storage, Entry entry) => (storage + entry.Path, entry.Content);

    public static byte[] Number(int id, int value) => [.. Int((id << 16) | 3), .. Int(0), .. Int(value), .. Int(0)];

    public static IEnumerable<Entry> Recipient(int number, int type, params Entry[] entries) =>
        entries
            .Append((Fixed, [.. new byte[8], .. Number(0x0C15, type)]))
            .Select(entry => In($"__recip_version1.0_#{number:X8}/", entry));
}
