using SharpCompress.Compressors;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.ZStandard;
using static CPcode.Content.Tests.SampleFiles;

namespace CPcode.Content.Tests;

/// <summary>Writes archives. 7z, RAR and xz hold their content unpacked, so that a test can change it.</summary>
internal static class ArchiveBuilder
{
    public static byte[] Pack(string format, byte[] content) =>
        format switch
        {
            "7z" => SevenZip([("a.txt", content)]),
            "RAR 4" => OldRar(0, ("a.txt", content)),
            "RAR 5" => Rar(RarFile("a.txt", content)),
            "xz" => Xz(content),
            "bzip2" => Through(file => BZip2Stream.Create(file, CompressionMode.Compress, false), content),
            _ => Through(file => new CompressionStream(file), content),
        };

    /// <summary>One solid folder.</summary>
    public static byte[] SevenZip((string Name, byte[] Content)[] files, byte[]? coder = null)
    {
        byte[] data = [.. files.SelectMany(file => file.Content)];
        var names = EncodingNamed("utf-16").GetBytes(string.Concat(files.Select(file => file.Name + "\0")));
        byte[] packs = [6, 0, 1, 9, .. Number(data.Length), 0];
        byte[] folders = [7, 11, 1, 0, 1, .. coder ?? [1, 0], 12, .. Number(data.Length), 0];
        byte[] sizes = [13, .. Number(files.Length), 9, .. files[..^1].SelectMany(file => Number(file.Content.Length))];
        byte[] streams = [8, .. sizes, 10, 1, .. files.SelectMany(file => Crc(file.Content)), 0];
        byte[] list = [5, .. Number(files.Length), 17, .. Number(names.Length + 1), 0, .. names, 0];
        byte[] header = [1, 4, .. packs, .. folders, .. streams, 0, .. list, 0];
        byte[] start = [.. Int(data.Length), .. Int(0), .. Int(header.Length), .. Int(0), .. Crc(header)];
        return [0x37, 0x7A, 0xBC, 0xAF, 0x27, 0x1C, 0, 4, .. Crc(start), .. start, .. data, .. header];

        static byte[] Number(int value) => [0xF0, .. Int(value)];
    }

    public static byte[] Xz(byte[] content, byte dictionary = 0)
    {
        byte[] header = [2, 0, 0x21, 1, dictionary, 0, 0, 0];
        byte[] block = [.. header, .. Crc(header), 1, 0, (byte)(content.Length - 1), .. content, 0];
        byte[] index = [0, 1, (byte)(block.Length + 4), (byte)content.Length];
        byte[] footer = [.. Int(1), 0, 1];
        byte[] start = [0xFD, .. "7zXZ\0"u8, 0, 1, .. Crc([0, 1])];
        byte[] end = [.. index, .. Crc(index), .. Crc(footer), .. footer, .. "YZ"u8];
        return [.. start, .. block, .. new byte[-block.Length & 3], .. Crc(content), .. end];
    }

    public static byte[] Rar(params byte[][] blocks) =>
        [
            .. "Rar!\u001A\u0007\u0001\0"u8,
            .. RarBlock([1, 0, 0]),
            .. blocks.SelectMany(block => block),
            .. RarBlock([5, 0, 0]),
        ];

    public static byte[] RarFile(string name, byte[] content, byte type = 2, int packing = 0)
    {
        byte[] sizes = [type, 2, (byte)content.Length, 4, (byte)content.Length, 0];
        byte[] method = [(byte)(packing | 0x80), (byte)(packing >> 7), 1];
        return [.. RarBlock([.. sizes, .. Crc(content), .. method, (byte)name.Length, .. Utf8(name)]), .. content];
    }

    public static byte[] OldRar(byte flags, (string Name, byte[] Content) file)
    {
        byte[] sizes = [.. Int(file.Content.Length), .. Int(file.Content.Length), 3, .. Crc(file.Content)];
        byte[] header =
        [
            .. sizes,
            .. Int(0x2821_0000),
            29,
            0x30,
            (byte)file.Name.Length,
            0,
            .. Int(0),
            .. Utf8(file.Name),
        ];
        byte[] main = Block(0x73, flags, 0, new byte[6]);
        return
        [
            .. "Rar!\u001A\u0007\0"u8,
            .. main,
            .. Block(0x74, 0, 0x80, header),
            .. file.Content,
            .. Block(0x7B, 0, 0, []),
        ];

        static byte[] Block(byte type, byte low, byte high, byte[] body)
        {
            byte[] block = [type, low, high, (byte)(body.Length + 7), 0, .. body];
            return [.. Crc(block)[..2], .. block];
        }
    }

    private static byte[] RarBlock(byte[] header) =>
        [.. Crc([(byte)header.Length, .. header]), (byte)header.Length, .. header];

    private static byte[] Int(int value) => BitConverter.GetBytes(value);

    /// <summary>Gzip ends with the CRC-32 and the length.</summary>
    private static byte[] Crc(byte[] bytes) => Gzip(bytes)[^8..^4];

    private static byte[] Through(Func<Stream, Stream> open, byte[] content)
    {
        var file = new MemoryStream();
        using (var packer = open(file))
        {
            packer.Write(content);
        }

        return file.ToArray();
    }
}
