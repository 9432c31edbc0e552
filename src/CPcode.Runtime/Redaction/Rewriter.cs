using System.Net;
using System.Text;
using CPcode.Scanning;

namespace CPcode.Redaction;

/// <summary>Applies cuts to one document, a block at a time.</summary>
/// <param name="replacements">Gives what takes a cut's place.</param>
/// <param name="isUtf8">Whether each char of a block stands for a byte. That keeps invalid bytes as they are.</param>
internal sealed class Rewriter(Replacements replacements, bool isUtf8)
{
    private const char Mask = '*';

    private readonly CutSplitter _splitter = new();

    public static byte[] RewriteBytes(ReadOnlySpan<byte> utf8, List<Cut> cuts, Replacements replacements) =>
        new Rewriter(replacements, isUtf8: true).Rewrite(utf8, 0, cuts);

    /// <inheritdoc cref="Rewrite(string, long, IEnumerable{Cut})"/>
    public byte[] Rewrite(ReadOnlySpan<byte> block, long origin, IEnumerable<Cut> cuts) =>
        Encoding.Latin1.GetBytes(Rewrite(Encoding.Latin1.GetString(block), origin, cuts));

    /// <param name="block">The next block.</param>
    /// <param name="origin">Its offset in the document.</param>
    /// <param name="cuts">Planned cuts, among them all that reach into the block.</param>
    public string Rewrite(string block, long origin, IEnumerable<Cut> cuts)
    {
        var inBlock = cuts.Where(cut => cut.End > origin && cut.Start < origin + block.Length)
            .Select(cut => new Piece(
                (int)Math.Max(0, cut.Start - origin),
                (int)Math.Min(block.Length, cut.End - origin),
                cut.Start < origin ? cut with { IsTail = true } : cut
            ));
        replacements.Avoid(block);
        var output = new StringBuilder(block.Length);
        var position = 0;
        foreach (var piece in _splitter.Split(block, [.. inBlock]))
        {
            // Two cuts may have grown into one escape.
            var start = Math.Max(position, piece.Start);
            output.Append(block.AsSpan(position..start));
            position = Math.Max(start, piece.End);
            Write(output, piece, block[start..position]);
        }

        return output.Append(block.AsSpan(position)).ToString();
    }

    private static string Fit(string text, Piece piece)
    {
        text = piece.Surroundings switch
        {
            Surroundings.Markup => WebUtility.HtmlEncode(text),
            Surroundings.Table => string.Join(' ', text.Split([.. CellSegments.Separators, '"', '\r', '\n'])),
            _ => text,
        };
        for (var depth = 0; depth < piece.JsonDepth; depth++)
        {
            text = JsonText.Escape(text);
        }

        return text;
    }

    private void Write(StringBuilder output, Piece piece, string hidden)
    {
        if (piece.Cut is { Action: CpRedaction.Mask or CpRedaction.KeepLastFour })
        {
            WriteMask(output, hidden);
        }
        else if (piece.Cut is not { IsTail: true })
        {
            var text = Fit(piece.Cut is { } cut ? replacements.For(cut, hidden) : "\"", piece);
            output.Append(isUtf8 ? Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(text)) : text);
        }
    }

    private void WriteMask(StringBuilder output, string hidden)
    {
        foreach (var character in hidden.EnumerateRunes())
        {
            if (!(isUtf8 && Utf8Edges.IsContinuation((byte)character.Value)))
            {
                output.Append(character.Value is '\r' or '\n' ? (char)character.Value : Mask);
            }
        }
    }
}
