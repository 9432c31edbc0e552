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

    /// <summary>The secrets that are hidden wherever they stand. Those of each block are added as it comes.</summary>
    public Repeats Repeats { get; } = new(isUtf8);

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
        var own = cuts.Where(cut => cut.End > origin && cut.Start < origin + block.Length).ToList();
        Repeats.Add(own);
        var starts = own.Select(cut => cut.Start).ToHashSet();
        var repeats = Repeats.In(block, origin).FindAll(repeat => !starts.Contains(repeat.Start));
        var inBlock = (repeats.Count == 0 ? own : Cut.Plan([.. own, .. repeats])).Select(cut => new Piece(
            (int)Math.Max(0, cut.Start - origin),
            (int)Math.Min(block.Length, cut.End - origin),
            cut.Start < origin ? cut with { IsTail = true } : cut
        ));
        replacements.Avoid(block);
        var output = new StringBuilder(block.Length);
        var position = 0;
        foreach (var piece in _splitter.Split(Narrow(block), [.. inBlock]))
        {
            // Two cuts may have grown into one escape.
            var start = Math.Max(position, piece.Start);
            output.Append(block.AsSpan(position..start));
            position = Math.Max(start, piece.End);
            Write(output, piece, block[start..position]);
        }

        return output.Append(block.AsSpan(position)).ToString();
    }

    private static byte[] Narrow(string block)
    {
        var bytes = new byte[block.Length];
        for (var index = 0; index < bytes.Length; index++)
        {
            bytes[index] = JsonText.Narrow(block[index]);
        }

        return bytes;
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
            // In YAML an asterisk starts an alias.
            var isBareYaml =
                piece.Cut.Finding.Spelling is { Separator: ':' }
                && piece.Cut.Start == piece.Cut.Finding.Offset
                && piece.JsonDepth == 0;
            output.Append(isBareYaml ? "'" : "");
            WriteMask(output, hidden);
            output.Append(isBareYaml ? "'" : "");
        }
        else if (piece.Cut is not { IsTail: true })
        {
            var text = Fit(piece.Cut is { } cut ? replacements.For(cut, hidden) : "\"", piece);
            output.Append(isUtf8 ? Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(text)) : text);
        }
    }

    /// <summary>Line breaks stay, and so does the indentation after them.</summary>
    private void WriteMask(StringBuilder output, string hidden)
    {
        var isIndent = false;
        foreach (var character in hidden.EnumerateRunes())
        {
            isIndent = character.Value is '\r' or '\n' || (isIndent && character.Value == ' ');
            if (!(isUtf8 && Utf8Edges.IsContinuation((byte)character.Value)))
            {
                output.Append(isIndent ? (char)character.Value : Mask);
            }
        }
    }
}
