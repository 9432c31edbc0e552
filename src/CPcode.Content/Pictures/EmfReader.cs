using CPcode.Content.Ole;

namespace CPcode.Content.Pictures;

/// <summary>Reads the text records of an EMF picture (MS-EMF), and passes on its bitmaps.</summary>
internal static class EmfReader
{
    private const int RecordHeaderSize = 8;
    private const int EndOfFile = 14;
    private const int Comment = 70;
    private const int CommentDataOffset = 12;

    public static bool IsOne(ReadOnlySpan<byte> head) =>
        head is [1, 0, 0, 0, ..] && head.Length >= 44 && head[40..].StartsWith(" EMF"u8);

    public static IEnumerable<CpPart> Read(Input input, ReadContext context)
    {
        using var file = Buffering.ReadAll(input, context.Options);
        var (classic, plus) = (new EmfText(context.Budget), new EmfPlus());
        List<Func<Stream>> files = [];
        var problems = context.Guard(() => Play(file.ToArray(), classic, plus, files)).ToList();
        if (classic.HasGlyphNumbers || plus.HasGlyphNumbers)
        {
            problems.Add(context.Unreadable("", "The picture has text as glyph numbers, which cannot be read."));
        }

        // A picture may draw everything twice, once for programs that know EMF+.
        var seen = new SeenText();
        var text = $"{seen.Unseen(classic.Lines.Join())}\n{seen.Unseen(plus.Lines.Join())}".TrimEnd();
        files.AddRange(plus.Pictures.Select(picture => (Func<Stream>)(() => picture.OpenStream())));
        if (plus.HasRawPixels || (text.Length == 0 && files.Count == 0))
        {
            problems.Add(PictureReader.LeaveUnread(context));
        }

        var nested = context.ReadEach(files.Index(), open =>
            context.ReadNested($"picture {open.Index + 1}", open.Item)
        );
        return problems.Prepend(context.Text("", text)).Concat(nested);
    }

    /// <summary>Gives no parts, but throws at damage.</summary>
    private static CpPart[] Play(ReadOnlyMemory<byte> rest, EmfText classic, EmfPlus plus, List<Func<Stream>> files)
    {
        while (rest.Int32At(0) != EndOfFile)
        {
            var (type, size) = (rest.Int32At(0), rest.Int32At(4));
            var record = size >= RecordHeaderSize ? rest.Range(0, size) : throw new InvalidDataException();
            rest = rest[size..];
            if (type == Comment)
            {
                AddComment(record.Range(CommentDataOffset, record.Int32At(8)), plus, files);
            }
            else if (BitmapField(type) is { } field)
            {
                AddBitmap(record, field, files);
            }
            else
            {
                classic.Play(type, record);
            }
        }

        AddWhatFollows(rest, files);
        return plus.HasUnfinishedImage ? throw new EndOfStreamException() : [];
    }

    /// <summary>Zeros after the last record are padding. Anything else is read as a file.</summary>
    private static void AddWhatFollows(ReadOnlyMemory<byte> last, List<Func<Stream>> files)
    {
        var size = last.Length < RecordHeaderSize ? last.Length : last.Int32At(4);
        var following = last[Math.Clamp(size, 0, last.Length)..];
        if (following.Span.ContainsAnyExcept((byte)0))
        {
            files.Add(() => following.OpenStream());
        }
    }

    private static void AddComment(ReadOnlyMemory<byte> comment, EmfPlus plus, List<Func<Stream>> files)
    {
        if (comment.Span.StartsWith("EMF+"u8))
        {
            plus.Play(comment[sizeof(int)..]);
        }
        else if (comment.Span.IndexOf("%PDF-"u8) is >= 0 and var start)
        {
            // Office for the Mac keeps the original of a pasted picture here.
            files.Add(() => comment[start..].OpenStream());
        }
    }

    /// <summary>Where a record that draws a bitmap gives the offsets and sizes of its header and its pixels.</summary>
    private static int? BitmapField(int type) =>
        type switch
        {
            76 or 77 or 78 or 114 or 116 => 84,
            79 => 96,
            80 or 81 => 48,
            _ => null,
        };

    private static void AddBitmap(ReadOnlyMemory<byte> record, int field, List<Func<Stream>> files)
    {
        // The same records fill a rectangle, and have no bitmap then.
        if (record.Length < field + (4 * sizeof(int)) || record.Int32At(field + 4) == 0)
        {
            return;
        }

        var header = record.Range(record.Int32At(field), record.Int32At(field + 4));
        var pixels = record.Range(record.Int32At(field + 8), record.Int32At(field + 12));
        files.Add(() => DeviceBitmap.Open(header, pixels));
    }
}
