using System.Text;
using CPcode.Content.Office;

namespace CPcode.Content.Rtf;

/// <summary>What holds within a pair of braces. An inner group starts as a copy.</summary>
/// <param name="Story">Takes the text, unless <see cref="Value"/> or <see cref="Data"/> does.</param>
internal sealed record RtfGroup(RtfStory Story)
{
    public RtfStory Story { get; set; } = Story;

    /// <summary>Text that is no part of the story, such as a field's code.</summary>
    public StringBuilder? Value { get; set; }

    public RtfData? Data { get; set; }

    /// <summary>Hands over what the group has collected. Inner groups do not inherit it.</summary>
    public Action? OnEnd { get; set; }

    /// <summary>In a table of fonts, styles or the like.</summary>
    public bool IsFormatting { get; set; }

    /// <summary>The ANSI form of text, which counts only if no Unicode form follows.</summary>
    public StringBuilder? AnsiCopy { get; set; }

    /// <summary>In what repeats a shape or a picture for older programs.</summary>
    public bool IsFallback { get; set; }

    /// <summary>In text that encapsulated HTML does not have.</summary>
    public bool IsRtfOnly { get; set; }

    /// <summary>Whether each inner group is a value of its own. Inner groups do not inherit it.</summary>
    public bool IsList { get; set; }

    public bool IsDeleted { get; set; }

    public bool IsInserted { get; set; }

    public int? Font { get; set; }

    /// <summary>How many characters stand in for each Unicode character, after it.</summary>
    public int StandIns { get; set; } = 1;

    public int TableDepth { get; set; }

    public Revision Revision =>
        this switch
        {
            { IsDeleted: true } => Revision.Deleted,
            { IsInserted: true } => Revision.Inserted,
            _ => Revision.None,
        };
}
