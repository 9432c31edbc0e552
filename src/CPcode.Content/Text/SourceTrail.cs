namespace CPcode.Content;

/// <summary>Records where each character of a text was taken from, in the order in which a reader takes them.</summary>
/// <remarks>
/// White space and quotes are not counted, so a reader may add and drop them freely, as the layout of a table does.
/// </remarks>
internal sealed class SourceTrail(string source)
{
    // A look-up walks no further than this.
    private const int Step = 1024;

    private readonly List<Piece> _pieces = [];
    private int _count;

    /// <summary>Takes a stretch of the source as it is.</summary>
    public void Copy(int start, int length)
    {
        for (var end = start + length; start < end; start += Step)
        {
            var size = Math.Min(Step, end - start);
            Add(source.AsSpan(start, size), new(_count, start, start + size, IsCopy: true));
        }
    }

    /// <summary>
    /// Takes a text that a stretch of the source stands for, such as <c>é</c> for <c>&amp;eacute;</c>.
    /// </summary>
    public void Decode(ReadOnlySpan<char> text, int start, int length) =>
        Add(text, new(_count, start, start + length, IsCopy: false));

    /// <summary>The way back to the source, from a stretch of the text that was made of what was taken.</summary>
    public Func<Range, Range> From(string text)
    {
        var counts = new int[(text.Length / Step) + 1];
        for (var step = 1; step < counts.Length; step++)
        {
            counts[step] = counts[step - 1] + Count(text.AsSpan((step - 1) * Step, Step));
        }

        return stretch =>
        {
            var first = CountBefore(stretch.Start.Value);
            var last = Math.Max(first, CountBefore(stretch.End.Value) - 1);
            return Find(first).Start..Find(last).End;
        };

        int CountBefore(int index)
        {
            index = Math.Min(index, text.Length);
            return counts[index / Step] + Count(text.AsSpan(index - (index % Step), index % Step));
        }
    }

    public static bool IsCounted(char character) => character != '"' && !char.IsWhiteSpace(character);

    private static int Count(ReadOnlySpan<char> text)
    {
        var count = 0;
        foreach (var character in text)
        {
            count += IsCounted(character) ? 1 : 0;
        }

        return count;
    }

    private void Add(ReadOnlySpan<char> text, Piece piece)
    {
        if (Count(text) is > 0 and var count)
        {
            _pieces.Add(piece);
            _count += count;
        }
    }

    private Range Find(int number)
    {
        if (_pieces.Count == 0)
        {
            return 0..0;
        }

        var found = _pieces.BinarySearch(new(number, 0, 0, false), Piece.InOrder);
        var piece = _pieces[found >= 0 ? found : ~found - 1];
        for (var (index, next) = (piece.Start, piece.First); piece.IsCopy && index < piece.End; index++)
        {
            next += IsCounted(source[index]) ? 1 : 0;
            if (next > number)
            {
                return index..(index + 1);
            }
        }

        return piece.Start..piece.End;
    }

    /// <summary>A stretch of the source, which gave the counted characters from the number <c>First</c> on.</summary>
    private readonly record struct Piece(int First, int Start, int End, bool IsCopy)
    {
        public static Comparer<Piece> InOrder { get; } =
            Comparer<Piece>.Create((one, other) => one.First.CompareTo(other.First));
    }
}
