namespace CPcode.Content.Office;

/// <summary>What becomes a part, while its text can still be looked at.</summary>
internal sealed record PlacedText(string Place, string Text, CellMap? Cells = null, bool IsContinuation = false)
{
    public CpPart ToPart(ReadContext context) =>
        context.Text(Place, Text, Cells is null ? null : Cells.At, IsContinuation);
}
