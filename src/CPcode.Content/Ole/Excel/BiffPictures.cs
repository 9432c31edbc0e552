using CPcode.Content.Pictures;

namespace CPcode.Content.Ole.Excel;

/// <summary>
/// Collects a workbook's pictures: those of its drawings, of its print headers and behind its sheets.
/// </summary>
internal sealed class BiffPictures
{
    private readonly List<byte> _drawings = [];
    private readonly List<byte> _headerDrawings = [];
    private readonly List<ReadOnlyMemory<byte>> _plain = [];

    public bool TryAdd(BiffRecord record)
    {
        const int FlagsOffset = 12;
        const int DrawingOffset = 14;
        const int IsGroup = 2;
        switch (record.Type)
        {
            case RecordType.DrawingGroup:
                _drawings.AddRange(record.Body.Span);
                return true;
            case RecordType.HeaderPicture when (record.Body.ByteAt(FlagsOffset) & IsGroup) != 0:
                _headerDrawings.AddRange(record.Body.From(DrawingOffset).Span);
                return true;
            case RecordType.OldPicture or RecordType.Background:
                _plain.Add(record.Body);
                return true;
            default:
                return false;
        }
    }

    public IEnumerable<CpPart> Read(ReadContext context) =>
        OfficeArt
            .ReadPictures(_drawings.ToArray(), context)
            .Concat(OfficeArt.ReadPictures(_headerDrawings.ToArray(), context.At("header and footer")))
            .Concat(
                context.ReadEach(_plain.Index(), picture =>
                    context.ReadNested($"sheet picture {picture.Index + 1}", () => Open(picture.Item))
                )
            );

    private static MemoryStream Open(ReadOnlyMemory<byte> picture)
    {
        const int HeaderSize = 8;
        const int MetafileSizesLength = 8;
        const int WindowsMetafile = 0x0001_0002;
        const int Bitmap = 9;

        var data = picture.From(HeaderSize);
        if (picture.UInt16At(0) == Bitmap)
        {
            return DeviceBitmap.Open(data);
        }

        return data.From(picture.Int32At(0) == WindowsMetafile ? MetafileSizesLength : 0).OpenStream();
    }
}
