using System.Text;

namespace CPcode.Cli.Scripts;

/// <summary>A script's text, with the encoding and byte-order mark to write it back in.</summary>
internal sealed record EncodedText(string Text, Encoding Encoding)
{
    /// <summary>
    /// Reads bytes as the compiler does. Gives null where writing the text back would not give the same bytes.
    /// </summary>
    public static EncodedText? Decode(byte[] bytes)
    {
        using var reader = new StreamReader(
            new MemoryStream(bytes),
            new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
            detectEncodingFromByteOrderMarks: true
        );
        var decoded = new EncodedText(reader.ReadToEnd(), reader.CurrentEncoding);
        return decoded.Encode().SequenceEqual(bytes) ? decoded : null;
    }

    public byte[] Encode() => [.. Encoding.Preamble, .. Encoding.GetBytes(Text)];
}
