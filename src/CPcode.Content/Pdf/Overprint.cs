using System.Runtime.InteropServices;
using System.Text;

namespace CPcode.Content.Pdf;

/// <summary>Removes text that is drawn again at almost the same spot, for fake bold or a shadow.</summary>
internal static class Overprint
{
    // Shorter pieces could match by chance where two different texts lie on top of each other.
    private const int ShortestRepeat = 4;

    // How far a repeat may lie off, as a share of the glyph's width and of its font's height.
    private const double ShiftAlong = 0.4;
    private const double ShiftAcross = 0.2;

    public static List<Glyph> Remove(List<Glyph> glyphs)
    {
        var (kept, drawn) = (new List<Glyph>(glyphs.Count), new DrawnTexts());
        ReadOnlySpan<Glyph> rest = CollectionsMarshal.AsSpan(glyphs);
        ReadOnlySpan<Glyph> previous = [];
        while (!rest.IsEmpty)
        {
            var operation = FirstOperation(rest);
            var isRepeat =
                operation.Length < ShortestRepeat
                    ? Repeats(previous, operation)
                    : !drawn.Add(drawn.TextOf(operation), operation[0]);
            for (var i = 0; i < operation.Length && !isRepeat; i++)
            {
                if (i == 0 || !Covers(operation[i - 1], operation[i]))
                {
                    kept.Add(operation[i]);
                }
            }

            previous = operation;
            rest = rest[operation.Length..];
        }

        return kept;
    }

    public static List<Phrase> Remove(List<Phrase> phrases)
    {
        var drawn = new DrawnTexts();
        return phrases.FindAll(phrase =>
            drawn.Add(drawn.TextOf(CollectionsMarshal.AsSpan(phrase.Glyphs)).Trim(), phrase.First)
        );
    }

    private static ReadOnlySpan<Glyph> FirstOperation(ReadOnlySpan<Glyph> glyphs)
    {
        var length = 1;
        while (length < glyphs.Length && glyphs[length].Operation == glyphs[0].Operation)
        {
            length++;
        }

        return glyphs[..length];
    }

    private static bool Repeats(ReadOnlySpan<Glyph> previous, ReadOnlySpan<Glyph> operation)
    {
        var repeats = previous.Length == operation.Length;
        for (var i = 0; i < operation.Length && repeats; i++)
        {
            repeats = Covers(previous[i], operation[i]);
        }

        return repeats;
    }

    private static bool Covers(Glyph one, Glyph other) =>
        Math.Abs(one.Start - other.Start) < (one.End - one.Start) * ShiftAlong
        && Math.Abs(one.Line - other.Line) < one.Size * ShiftAcross
        && one.Angle == other.Angle
        && one.Text == other.Text;

    /// <summary>Where each text was drawn, by bands of the page.</summary>
    private sealed class DrawnTexts
    {
        private const int BandHeight = 4;
        private const int MostCompared = 64;

        private readonly Dictionary<string, Dictionary<long, List<Glyph>>> _starts = [];
        private readonly StringBuilder _text = new();

        public string TextOf(ReadOnlySpan<Glyph> glyphs)
        {
            _text.Clear();
            foreach (var glyph in glyphs)
            {
                _text.Append(glyph.Text);
            }

            return _text.ToString();
        }

        /// <returns>Whether the text is new at that spot.</returns>
        public bool Add(string text, Glyph first)
        {
            var bands = CollectionsMarshal.GetValueRefOrAddDefault(_starts, text, out _) ??= [];
            var band = (long)(first.Line / BandHeight);
            for (var near = -1; near <= 1; near++)
            {
                if (
                    bands.TryGetValue(band + near, out var others)
                    && others.FindIndex(Math.Max(0, others.Count - MostCompared), other => Covers(other, first)) >= 0
                )
                {
                    return false;
                }
            }

            (CollectionsMarshal.GetValueRefOrAddDefault(bands, band, out _) ??= []).Add(first);
            return true;
        }
    }
}
