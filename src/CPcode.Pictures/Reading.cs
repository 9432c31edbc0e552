namespace CPcode.Pictures;

/// <summary>What the engine found in a frame that was turned clockwise by some degrees.</summary>
internal sealed record Reading(float Degrees, List<TextLine> Lines)
{
    private const float LevelDegrees = 1.5f;

    // A later reading is the more level one, and so wins a near tie.
    private const float BonusOfLater = 1.03f;

    /// <summary>The median angle of the lines, where a long line counts for more.</summary>
    public float Lean
    {
        get
        {
            var rest = Lines.Sum(line => line.Elongation) / 2;
            return Lines.OrderBy(line => line.Degrees).FirstOrDefault(line => (rest -= line.Elongation) < 0)?.Degrees
                ?? 0;
        }
    }

    public bool Leans => Math.Abs(Lean) > LevelDegrees;

    public bool HasLongLine => Lines.Exists(line => line.IsLong);

    public bool MayBeUpsideDown => Lines.Exists(line => line.MayBeUpsideDown);

    public bool IsLegible => !Lines.Exists(line => line.IsIllegible);

    private float Weight => Lines.Sum(line => line.Weight);

    public Reading OrBetter(Reading later) => later.Weight * BonusOfLater > Weight ? later : this;
}
