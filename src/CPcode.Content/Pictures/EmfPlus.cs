using System.Numerics;
using System.Text;
using CPcode.Content.Ole;

namespace CPcode.Content.Pictures;

/// <summary>Collects the strings and images of the EMF+ records (MS-EMFPLUS) in a picture's comments.</summary>
internal sealed class EmfPlus
{
    private const int HeaderSize = 12;
    private const int DefineObject = 0x4008;
    private const int DrawString = 0x401C;
    private const int DrawDriverString = 0x4036;
    private const int ContinuedFlag = 0x8000;
    private const int ImageObject = 5;
    private const int MetafileImage = 2;
    private const int UnicodeGlyphs = 0x1;
    private const int FontAdvances = 0x4;

    private readonly List<byte> _image = [];

    public DrawnLines Lines { get; } = new();

    public List<ReadOnlyMemory<byte>> Pictures { get; } = [];

    public bool HasGlyphNumbers { get; private set; }

    public bool HasRawPixels { get; private set; }

    public bool HasUnfinishedImage => _image.Count > 0;

    public void Play(ReadOnlyMemory<byte> records)
    {
        while (records.Length >= HeaderSize)
        {
            var (flags, size) = (records.UInt16At(2), records.Int32At(4));
            var data = records.Range(HeaderSize, (long)size - HeaderSize);
            switch (records.UInt16At(0))
            {
                case DrawString:
                    Lines.Add(StringAt(data, 28, data.Int32At(8)), PointAt(data, 12), width: 0);
                    break;
                case DrawDriverString:
                    AddGlyphs(data);
                    break;
                case DefineObject when ((flags >> 8) & 0x7F) == ImageObject:
                    AddImagePiece(data, isContinued: (flags & ContinuedFlag) != 0);
                    break;
            }

            records = records[size..];
        }
    }

    private static string StringAt(ReadOnlyMemory<byte> data, int offset, int length) =>
        Encoding.Unicode.GetString(data.Range(offset, 2L * length).Span);

    private static Vector2 PointAt(ReadOnlyMemory<byte> data, long offset) =>
        new(
            BitConverter.Int32BitsToSingle(data.Int32At(offset)),
            BitConverter.Int32BitsToSingle(data.Int32At(offset + 4))
        );

    private void AddGlyphs(ReadOnlyMemory<byte> data)
    {
        var (options, count) = (data.Int32At(4), data.Int32At(12));
        if (count == 0 || (options & UnicodeGlyphs) == 0)
        {
            HasGlyphNumbers |= count != 0;
            return;
        }

        var text = StringAt(data, 16, count);
        var positions = data.From(16 + (2L * count));
        var start = PointAt(positions, 0);
        var hasWidth = count > 1 && (options & FontAdvances) == 0;
        var width = hasWidth ? (PointAt(positions, 8L * (count - 1)).X - start.X) * count / (count - 1) : 0;
        Lines.Add(text, start, width);
    }

    /// <summary>A large image comes in pieces that start with the size of the whole.</summary>
    private void AddImagePiece(ReadOnlyMemory<byte> data, bool isContinued)
    {
        var wholeSize = isContinued ? data.Int32At(0) : 0;
        _image.AddRange(data.Span[(isContinued ? sizeof(int) : 0)..]);
        if (_image.Count < wholeSize)
        {
            return;
        }

        ReadOnlyMemory<byte> image = _image.ToArray();
        _image.Clear();
        if (image.Int32At(4) == MetafileImage)
        {
            Pictures.Add(image.From(16));
        }
        else if (image.Int32At(24) != 0)
        {
            Pictures.Add(image.From(28));
        }
        else
        {
            HasRawPixels = true;
        }
    }
}
