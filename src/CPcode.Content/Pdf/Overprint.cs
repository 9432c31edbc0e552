namespace CPcode.Content.Pdf;

/// <summary>Removes text that is drawn again at almost the same spot, for fake bold or a shadow.</summary>
internal static class Overprint
{
    // Shorter pieces could match by chance where two different texts lie on top of each other.
    private const int ShortestRepeat = 4;

    // How far a repeat may lie off, as a share of the glyph's width and of its font's height.
    private const double ShiftAlong = 0.4;
    private const double ShiftAcross = 0.2;

    public static IEnumerable<Glyph> Remove(List<Glyph> glyphs)
    {
        var drawn = new Dictionary<(string Text, long Line), List<Glyph>>();
        List<Glyph> previous = [];
        foreach (var operation in glyphs.GroupBy(glyph => glyph.Operation).Select(group => group.ToList()))
        {
            var text = string.Concat(operation.Select(glyph => glyph.Text));
            var isRepeat =
                operation.Count < ShortestRepeat ? Repeats(previous, operation) : !IsNew(drawn, text, operation[0]);
            for (var i = 0; i < operation.Count && !isRepeat; i++)
            {
                if (i == 0 || !Covers(operation[i - 1], operation[i]))
                {
                    yield return operation[i];
                }
            }

            previous = operation;
        }
    }

    public static IEnumerable<Phrase> Remove(List<Phrase> phrases)
    {
        var drawn = new Dictionary<(string Text, long Line), List<Glyph>>();
        return phrases.Where(phrase =>
            IsNew(drawn, string.Concat(phrase.Glyphs.Select(glyph => glyph.Text)).Trim(), phrase.First)
        );
    }

    private static bool Repeats(List<Glyph> previous, List<Glyph> operation) =>
        previous.Count == operation.Count && previous.Zip(operation).All(pair => Covers(pair.First, pair.Second));

    private static bool IsNew(Dictionary<(string Text, long Line), List<Glyph>> drawn, string text, Glyph first)
    {
        const int BandHeight = 4,
            MostCompared = 64;
        var band = (long)(first.Line / BandHeight);
        for (var near = -1; near <= 1; near++)
        {
            if (
                drawn.TryGetValue((text, band + near), out var others)
                && others.TakeLast(MostCompared).Any(other => Covers(other, first))
            )
            {
                return false;
            }
        }

        drawn.TryAdd((text, band), []);
        drawn[(text, band)].Add(first);
        return true;
    }

    private static bool Covers(Glyph one, Glyph other) =>
        one.Text == other.Text
        && one.Angle == other.Angle
        && Math.Abs(one.Start - other.Start) < (one.End - one.Start) * ShiftAlong
        && Math.Abs(one.Line - other.Line) < one.Size * ShiftAcross;
}
