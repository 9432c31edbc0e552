namespace CPcode.Patterns;

/// <summary>
/// A window of byte sets that the text shows near each match of a pattern, or of one of its alternatives.
/// </summary>
/// <param name="Sets">What each of the <see cref="Length"/> bytes may be. Bytes outside the text count as NUL.</param>
/// <param name="Cut">The place, counted from the window's start, at which the match's lead ends.</param>
/// <param name="MinLead">The fewest bytes from the match's start to the cut.</param>
/// <param name="MaxLead">The most such bytes, or <see cref="Unbounded"/>.</param>
/// <param name="LeadBytes">What those bytes may be.</param>
internal sealed record Landmark(ByteSet[] Sets, int Cut, int MinLead, int MaxLead, ByteSet LeadBytes)
{
    public const int Length = 16;

    /// <summary>The core is the rarest stretch, which every processor tests exactly.</summary>
    public const int CoreStart = 4;
    public const int CoreLength = 8;

    /// <summary>How far from the cut any set of the window may lie.</summary>
    public const int Reach = 24;

    public const int Unbounded = 1 << 24;

    /// <summary>The first start of the window, counted from the text's end, at which the text cannot show it.</summary>
    public int StartLimit
    {
        get
        {
            int lastInText = Array.FindLastIndex(Sets, set => !set.Contains(0));
            return lastInText < 0 ? 1 - Cut : Math.Min(1 - Cut, -lastInText);
        }
    }
}
