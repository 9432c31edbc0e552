namespace CPcode.Scanning;

/// <summary>A stretch of the text as it came.</summary>
/// <param name="Offset">Its start, in the part's unit.</param>
/// <param name="Length">Its length, in that unit.</param>
/// <param name="Line">Its first line.</param>
/// <param name="Column">Its column in that line.</param>
/// <param name="Text">Its text.</param>
/// <param name="Characters">How many characters folding leaves of it.</param>
/// <param name="EndOffset">Where the last <see cref="EndCharacters"/> of those start.</param>
internal readonly record struct Excerpt(
    long Offset,
    long Length,
    long Line,
    long Column,
    string Text,
    int Characters,
    long EndOffset
)
{
    /// <summary>How many characters at the end of a finding may be shown.</summary>
    public const int EndCharacters = 4;

    public static Excerpt None { get; } = new(0, 0, 0, 0, "", 0, 0);

    /// <summary>This with the excerpt that starts where it ends. Of that alone may the end be shown.</summary>
    public Excerpt FollowedBy(Excerpt next) =>
        this with
        {
            Length = next.Offset + next.Length - Offset,
            Text = Text + next.Text,
            Characters = Characters + next.Characters,
            EndOffset = next.EndOffset,
        };
}
