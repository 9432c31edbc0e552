using System.Formats.Tar;
using System.IO.Compression;
using System.Text;

namespace CPcode.Content.Tests;

internal static class SampleFiles
{
    public const string MailHeaders = "From: Ann <ann@example.com>\nTo: bob@example.org\nMIME-Version: 1.0\n";

    /// <summary>The header of a picture of one pixel, which is too small to be decoded for text.</summary>
    public static byte[] Png => [0x89, .. "PNG\r\n\u001A\n\0\0\0\rIHDR"u8, 0, 0, 0, 1, 0, 0, 0, 1, .. Noise(100)];

    /// <summary>The start of a Python program's bytecode, with a text among its constants.</summary>
    public static byte[] Pyc(string constant) =>
        [0xCB, 0x0D, 0x0D, 0x0A, 0, 0, 0, 0, .. Noise(200), .. Utf8($"\n{constant}\n")];

    public static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    public static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    public static string Base64(byte[] bytes) =>
        Convert.ToBase64String(bytes, Base64FormattingOptions.InsertLineBreaks);

    public static Encoding EncodingNamed(string name) =>
        CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);

    public static byte[] Noise(int length)
    {
        var bytes = new byte[length];
        new Random(1).NextBytes(bytes);
        return bytes;
    }

    public static byte[] Zip(params (string Name, byte[] Content)[] entries)
    {
        var file = new MemoryStream();
        using (var zip = new ZipArchive(file, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in entries)
            {
                using var entry = zip.CreateEntry(name).Open();
                entry.Write(content);
            }
        }

        return file.ToArray();
    }

    public static byte[] Gzip(byte[] content)
    {
        var file = new MemoryStream();
        using (var gzip = new GZipStream(file, CompressionLevel.Optimal))
        {
            gzip.Write(content);
        }

        return file.ToArray();
    }

    public static byte[] Tar(params (string Name, byte[] Content)[] entries)
    {
        var file = new MemoryStream();
        using (var tar = new TarWriter(file))
        {
            foreach (var (name, content) in entries)
            {
                tar.WriteEntry(
                    new UstarTarEntry(TarEntryType.RegularFile, name)
                    {
                        DataStream = new MemoryStream(content),
                        ModificationTime = DateTimeOffset.UnixEpoch,
                    }
                );
            }
        }

        return file.ToArray();
    }

    public static string Multipart(string subtype, params string[] parts) =>
        $"Content-Type: multipart/{subtype}; boundary={subtype}\n\n{string.Concat(parts.Select(part => $"--{subtype}\n{part}\n"))}--{subtype}--\n";

    public static string Attachment(string name, byte[] content) =>
        $"Content-Type: application/octet-stream; name=\"{name}\"\nContent-Disposition: attachment; filename=\"{name}\"\nContent-Transfer-Encoding: base64\n\n{Base64(content)}";
}
