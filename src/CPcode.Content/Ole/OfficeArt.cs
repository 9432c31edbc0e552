using System.IO.Compression;
using CPcode.Content.Pictures;

namespace CPcode.Content.Ole;

/// <summary>Finds the pictures in the drawings of old Office files (MS-ODRAW).</summary>
internal static class OfficeArt
{
    private const int StoreEntry = 0xF007;
    private const int FirstPicture = 0xF018;
    private const int Emf = 0xF01A;
    private const int Wmf = 0xF01B;
    private const int Pict = 0xF01C;
    private const int Dib = 0xF01F;
    private const int LastPicture = 0xF117;
    private const int StoreEntrySize = 36;
    private const int NameLengthOffset = 33;
    private const int DigestSize = 16;
    private const int MetafileHeaderSize = 34;
    private const int CompressionOffset = 32;

    /// <summary>
    /// Reads each picture in a run of records, at any depth, as "picture 1" and so
    /// on. Damage becomes an unreadable part.
    /// </summary>
    public static IEnumerable<CpPart> ReadPictures(ReadOnlyMemory<byte> records, ReadContext context) =>
        ReadPictures(Pictures(records), context);

    public static IEnumerable<CpPart> ReadPictures(IEnumerable<OfficeRecord> pictures, ReadContext context) =>
        context.Guard(() =>
            context.ReadEach(pictures.Index(), picture => Read(picture.Item, $"picture {picture.Index + 1}", context))
        );

    public static IEnumerable<OfficeRecord> Pictures(ReadOnlyMemory<byte> records) =>
        Atoms(records).Where(record => record.Type is >= FirstPicture and <= LastPicture);

    /// <summary>The records that are no containers, at any depth.</summary>
    public static IEnumerable<OfficeRecord> Atoms(ReadOnlyMemory<byte> records)
    {
        for (var offset = 0; offset + OfficeRecord.HeaderSize <= records.Length; )
        {
            var record = OfficeRecord.At(records, offset);
            if (!record.IsContainer)
            {
                yield return record;
            }

            offset += OfficeRecord.HeaderSize + LengthBeforeChildren(record);
        }
    }

    private static int LengthBeforeChildren(OfficeRecord record) =>
        record switch
        {
            { IsContainer: true } => 0,
            { Type: StoreEntry, Body.Length: > StoreEntrySize } => StoreEntrySize
                + record.Body.ByteAt(NameLengthOffset),
            _ => record.Body.Length,
        };

    private static IEnumerable<CpPart> Read(OfficeRecord picture, string place, ReadContext context)
    {
        if (picture.Type != Pict)
        {
            return context.ReadNested(place, () => Open(picture));
        }

        // A Macintosh picture has no signature by which the dispatcher could know it.
        return [PictureReader.LeaveUnread(context.At(place))];
    }

    private static Stream Open(OfficeRecord picture)
    {
        var digests = 1 + (picture.Instance & 1);
        var data = picture.Body.From(digests * DigestSize);
        if (picture.Type is Emf or Wmf)
        {
            var file = data.From(MetafileHeaderSize).OpenStream();
            return data.ByteAt(CompressionOffset) == 0 ? new ZLibStream(file, CompressionMode.Decompress) : file;
        }

        var afterTag = data.From(1);
        return picture.Type == Dib ? DeviceBitmap.Open(afterTag) : afterTag.OpenStream();
    }
}
