using System.Text;

namespace CPcode.Content;

/// <summary>
/// Finds the one encoding of a whole text file by trying it, since a rewrite in the wrong one would damage the file.
/// </summary>
internal static class RewritableText
{
    private const int BlockSize = 64 << 10;

    /// <summary>
    /// The encoding in which a file can be rewritten as text or HTML, whose preamble is the file's mark. Null for other
    /// formats, and where no one encoding gives both the text that a scan sees and every byte back. The position is
    /// restored.
    /// </summary>
    public static Encoding? EncodingOf(Stream seekable, Encoding? legacy = null)
    {
        var start = seekable.Position;
        try
        {
            using var input = new Input(seekable);
            return FormatTable.Detect(input.Head).IsTextOrHtml() ? Find(seekable, start, input.Head, legacy) : null;
        }
        finally
        {
            seekable.Position = start;
        }
    }

    /// <summary>
    /// Whether a reader joins what the file has apart, as in HTML or folded lines. The position is restored.
    /// </summary>
    public static bool IsShownOtherwise(Stream seekable)
    {
        var start = seekable.Position;
        using var input = new Input(seekable);
        var isShownOtherwise = FormatTable.Detect(input.Head) == FormatTable.Html || FoldedLines.AreIn(input.Head);
        seekable.Position = start;
        return isShownOtherwise;
    }

    private static Encoding? Find(Stream file, long start, ReadOnlySpan<byte> head, Encoding? legacy)
    {
        var first = TextBytes.WholeEncoding(head, legacy) ?? new UTF8Encoding(head.StartsWith(Encoding.UTF8.Preamble));
        if (Fits(file, start, first, legacy))
        {
            return first;
        }

        var codePage = first.Preamble.IsEmpty ? TextBytes.DeclaredIn(head) ?? legacy : null;
        return codePage is not null && Fits(file, start, codePage, legacy) ? codePage : null;
    }

    /// <summary>Whether the text that a scan sees gives the file's very bytes when it is encoded.</summary>
    private static bool Fits(Stream file, long start, Encoding encoding, Encoding? legacy)
    {
        file.Position = start;
        using var input = new Input(file);
        using var text = new DecodingStream(input, legacy);
        using var rewritten = Encoding.CreateTranscodingStream(text, Encoding.UTF8, encoding, leaveOpen: true);
        var (expected, actual, compared) = (new byte[BlockSize], new byte[BlockSize], start);
        while (true)
        {
            var bytes = ReadBlock(rewritten, actual);
            var resume = file.Position;
            file.Position = compared;
            if (!bytes.SequenceEqual(ReadBlock(file, expected)) || text.Doubt is not null)
            {
                return false;
            }

            if (bytes.IsEmpty)
            {
                return true;
            }

            (compared, file.Position) = (compared + bytes.Length, resume);
        }
    }

    private static Span<byte> ReadBlock(Stream stream, byte[] block) =>
        block.AsSpan(0, stream.ReadAtLeast(block, block.Length, throwOnEndOfStream: false));
}
