namespace CPcode.Content.Pdf;

/// <summary>Joins the characters that a form prints in a box each. Distances are in font sizes.</summary>
internal static class Combs
{
    private const int FewestBoxes = 8;
    private const double WidestBox = 2.5;
    private const double WidestGap = 2 * WidestBox;

    // A box that lies further off than its neighbours starts another group.
    private const double GroupPitch = 1.3;

    /// <param name="row">Phrases from left to right.</param>
    public static List<Phrase> Join(List<Phrase> row)
    {
        List<Phrase> joined = [];
        for (var start = 0; start < row.Count; )
        {
            var end = start + 1;
            while (end < row.Count && AreNeighbours(row[end - 1], row[end]))
            {
                end++;
            }

            var boxes = row[start..end];
            joined.AddRange(boxes.Count >= FewestBoxes && ToPhrase(boxes) is { } comb ? [comb] : boxes);
            start = end;
        }

        return joined;
    }

    private static bool IsBox(Phrase phrase) => phrase.First == phrase.Last && phrase.First.Text.Length == 1;

    private static bool AreNeighbours(Phrase left, Phrase right) =>
        IsBox(left) && IsBox(right) && right.First.Start - left.First.Start <= WidestGap * left.First.Size;

    private static Phrase? ToPhrase(List<Phrase> boxes)
    {
        var glyphs = boxes.ConvertAll(box => box.First);
        var pitches = glyphs.Zip(glyphs.Skip(1), (left, right) => Middle(right) - Middle(left)).ToList();
        var usual = pitches.Order().ElementAt(pitches.Count / 2);
        if (usual > WidestBox * glyphs[0].Size)
        {
            return null;
        }

        for (var index = 0; index < pitches.Count; index++)
        {
            if (pitches[index] <= GroupPitch * usual)
            {
                glyphs[index] = glyphs[index] with { End = glyphs[index + 1].Start };
            }
        }

        var comb = new Phrase(glyphs[0]);
        comb.Glyphs.AddRange(glyphs.Skip(1));
        return comb;
    }

    private static double Middle(Glyph glyph) => (glyph.Start + glyph.End) / 2;
}
