using System.Buffers;

namespace CPcode.Content.Rtf;

internal enum RtfDataKind
{
    Unknown,

    /// <summary>A picture with the header of its own format: PNG, JPEG or EMF.</summary>
    PictureFile,
    Metafile,
    Bitmap,
    Object,
    DataStore,
}

/// <summary>The bytes of a picture or an object, which RTF has in hexadecimal or as they are.</summary>
internal sealed class RtfData(RtfDataKind kind)
{
    private readonly ArrayBufferWriter<byte> _bytes = new();
    private int? _highDigit;

    public RtfDataKind Kind { get; set; } = kind;

    public bool IsDamaged { get; private set; }

    public void AddBinary(ReadOnlySpan<byte> bytes) => _bytes.Write(bytes);

    public void AddHex(ReadOnlySpan<byte> digits)
    {
        foreach (char character in digits)
        {
            if (!char.IsAsciiHexDigit(character))
            {
                IsDamaged |= !char.IsWhiteSpace(character);
                continue;
            }

            var digit = char.IsAsciiDigit(character) ? character - '0' : char.ToLowerInvariant(character) - 'a' + 10;
            if (_highDigit is { } high)
            {
                _bytes.Write([(byte)((high << 4) | digit)]);
                _highDigit = null;
            }
            else
            {
                _highDigit = digit;
            }
        }
    }

    public byte[] ToArray() => _bytes.WrittenSpan.ToArray();
}
