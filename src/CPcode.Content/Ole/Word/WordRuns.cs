using System.Text;

namespace CPcode.Content.Ole.Word;

/// <summary>Gives a document's text as runs of one formatting. A run ends with its paragraph, if not before.</summary>
internal sealed class WordRuns(WordFile file)
{
    private readonly FormattingPages _characters = new(file, Structure.CharacterPages);
    private readonly FormattingPages _paragraphs = new(file, Structure.ParagraphPages);

    public PieceTable Pieces { get; } = new(file);

    public WordEncodings Encodings { get; } = new(file);

    public IEnumerable<(string Text, Formatting Formatting)> Between(int start, int end)
    {
        for (var position = start; position < end; )
        {
            var piece = Pieces.At(position);
            var offset = OffsetOf(position, piece);
            var (characters, charactersEnd) = _characters.At(offset);
            var (paragraph, paragraphEnd) = _paragraphs.At(offset);
            var alike = Math.Max(1, ((long)Math.Min(charactersEnd, paragraphEnd) - offset) / piece.Width);
            var count = (int)Math.Min(alike, Math.Min(end, piece.End) - position);
            var bytes = file.Main.Range(offset, (long)count * piece.Width);

            var formatting = new Formatting(file);
            formatting.Apply(characters);
            if (bytes.Span.ContainsAny("\r\a\f"u8))
            {
                formatting.Apply(paragraph);
            }

            Pieces.ApplyChanges(piece, formatting);
            var encoding = piece.Width == 1 ? Encodings.Of(formatting.Font) : Encoding.Unicode;
            yield return (encoding.GetString(bytes.Span), formatting);
            position += count;
        }
    }

    private static int OffsetOf(int position, PieceTable.Piece piece)
    {
        var offset = piece.Offset + ((long)(position - piece.Start) * piece.Width);
        return offset <= int.MaxValue ? (int)offset : throw new InvalidDataException();
    }
}
