namespace CPcode.Content.Pdf;

/// <summary>A drawn character, in the coordinates of its own direction of writing.</summary>
/// <param name="Text">What it stands for, or U+FFFD if its font does not say.</param>
/// <param name="Angle">The direction of writing, in degrees.</param>
/// <param name="Start">Where it starts, along that direction.</param>
/// <param name="End">Where it ends.</param>
/// <param name="Line">Its baseline, which grows from line to line.</param>
/// <param name="Size">The height of its font.</param>
/// <param name="Operation">The number of the operation that drew it.</param>
internal sealed record Glyph(string Text, int Angle, double Start, double End, double Line, double Size, int Operation)
{
    public const string Unknown = "\uFFFD";

    // It cannot be replaced in a copy, as IsSpace would not follow.
    public string Text { get; } = Text;

    public bool IsSpace { get; } = Text is not [> ' ' and <= '~', ..] && string.IsNullOrWhiteSpace(Text);

    public bool IsUnknown => Text is ['\uFFFD'];
}
