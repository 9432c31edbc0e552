using System.Buffers.Text;

namespace CPcode.Content.Pdf;

/// <summary>
/// Finds the earlier versions of a PDF. A program that saves by appending leaves each
/// as a whole file at the start of the next.
/// </summary>
internal static class Revisions
{
    private const int BlockSize = 64 << 10;

    // Room for a keyword, its number and the mark after that.
    private const int Overlap = 64;

    private static ReadOnlySpan<byte> WhiteSpace => " \t\r\n"u8;

    /// <summary>
    /// Their lengths, oldest first. A version ends with the offset of its table, which
    /// a later table names as the previous one.
    /// </summary>
    public static List<long> In(Stream seekable)
    {
        var (ends, links, lastObject) = (new Dictionary<long, long>(), new Dictionary<long, long>(), 0L);
        var buffer = new byte[BlockSize + Overlap];
        for (var start = 0L; start < seekable.Length; start += BlockSize)
        {
            seekable.Position = start;
            var block = buffer.AsSpan(0, seekable.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false));
            Collect(block, "startxref"u8, start, ends);
            Collect(block, "/Prev"u8, start, links);
            var objectEnd = block.LastIndexOf("endobj"u8);
            if (objectEnd >= 0)
            {
                lastObject = start + objectEnd;
            }
        }

        // Word appends a second table and no object, which changes nothing.
        return
        [
            .. ends.Where(end => end.Key > 0 && links.GetValueOrDefault(end.Key) > end.Value && end.Value < lastObject)
                .Select(end => end.Value)
                .Order(),
        ];
    }

    /// <summary>Notes, for each number after the keyword, where it last ends, with any end-of-file mark.</summary>
    private static void Collect(
        ReadOnlySpan<byte> block,
        ReadOnlySpan<byte> keyword,
        long start,
        Dictionary<long, long> found
    )
    {
        var rest = block;
        while (rest.IndexOf(keyword) is >= 0 and var at)
        {
            // What starts in the overlap belongs to the next block.
            if (block.Length - rest.Length + at >= BlockSize)
            {
                break;
            }

            rest = rest[(at + keyword.Length)..].TrimStart(WhiteSpace);
            if (Utf8Parser.TryParse(rest, out long number, out var digits))
            {
                rest = rest[digits..].TrimStart(WhiteSpace);
                found[number] = start + block.Length - rest.Length + (rest.StartsWith("%%EOF"u8) ? "%%EOF".Length : 0);
            }
        }
    }
}
