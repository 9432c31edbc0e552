using System.Numerics;
using System.Text;

namespace CPcode.Content.Pictures;

/// <summary>Joins pieces of text into lines by where they are drawn. A wide gap parts two cells.</summary>
internal sealed class DrawnLines
{
    // As shares of the width of a letter.
    private const float SameLine = 0.5f;
    private const float NarrowestSpace = 0.3f;
    private const float WidestSpace = 1.5f;
    private const float MostOverlap = 0.5f;

    private readonly List<Piece> _pieces = [];

    /// <summary>Adds a piece, whose width is 0 if it is not known.</summary>
    public void Add(string text, Vector2 start, float width)
    {
        if (text.Length > 0)
        {
            _pieces.Add(new(text.Replace('\0', ' '), start.X, start.Y, width));
        }
    }

    public string Join()
    {
        var text = new StringBuilder();
        foreach (var line in Lines())
        {
            Piece? previous = null;

            // A shadow or fake bold draws the same piece again.
            foreach (var piece in line.OrderBy(piece => piece.X).Where(piece => !piece.Repeats(previous)))
            {
                text.Append(previous is null ? "" : Separator(previous, piece)).Append(piece.Text);
                previous = piece;
            }

            text.Append('\n');
        }

        return text.ToString();
    }

    private static string Separator(Piece left, Piece right)
    {
        if (left.Width == 0)
        {
            return left.Text.Length == 1 && right.Text.Length == 1 ? "" : "\t";
        }

        var gap = (right.X - left.X - left.Width) / Math.Max(left.LetterWidth, right.LetterWidth);
        var hasSpace = left.Text.EndsWith(' ') || right.Text.StartsWith(' ');
        return gap switch
        {
            < -MostOverlap or > WidestSpace => "\t",
            > NarrowestSpace when !hasSpace => " ",
            _ => "",
        };
    }

    private List<List<Piece>> Lines()
    {
        List<List<Piece>> lines = [];
        foreach (var piece in _pieces.OrderBy(piece => piece.Y))
        {
            if (lines is not [.., [var first, ..]] || piece.Y - first.Y > SameLine * first.LetterWidth)
            {
                lines.Add([]);
            }

            lines[^1].Add(piece);
        }

        return lines;
    }

    private sealed record Piece(string Text, float X, float Y, float Width)
    {
        public float LetterWidth => Width / Text.Length;

        public bool Repeats(Piece? other) => other?.Text == Text && X - other.X <= NarrowestSpace * LetterWidth;
    }
}
