using System.Numerics;
using RapidOcrNet;

namespace CPcode.Pictures;

/// <summary>A run of text that the engine found.</summary>
/// <param name="Text">What it read.</param>
/// <param name="Scores">How sure it is of each character, from 0 to 1.</param>
/// <param name="Center">The middle of its box.</param>
/// <param name="Along">From the start of its box to the end, in the direction of reading.</param>
/// <param name="Height">The size of its box across that direction.</param>
internal sealed record TextLine(string Text, float[] Scores, Vector2 Center, Vector2 Along, float Height)
{
    public const int FewestDigitsOfValue = 8;

    private const float SureScore = 0.9f;
    private const float LegibleScore = 0.8f;
    private const float LegibleDigitScore = 0.7f;

    // Shorter boxes are mostly symbols and parts of photos, and too short for a value.
    private const float ShortestLineInHeights = 4;

    public bool MayBeUpsideDown => Elongation > Height && (Score < SureScore || IsIllegible);

    /// <summary>Grows with the characters that were read with confidence.</summary>
    public float Weight => Scores.Sum(score => MathF.Pow(score, 4));

    public float Degrees => float.RadiansToDegrees(MathF.Atan2(Along.Y, Along.X));

    /// <summary>How much longer than high it is. A square shows no direction.</summary>
    public float Elongation => Math.Max(0, Along.Length() - Height);

    public bool IsLong => Along.Length() >= ShortestLineInHeights * Height;

    public bool IsIllegible => HasDoubtfulDigit || (IsLong && (Score < LegibleScore || LacksCharacters));

    private float Score => Scores.Length == 0 ? 0 : Scores.Average();

    /// <summary>The engine leaves out what it does not know, such as another script.</summary>
    private bool LacksCharacters => Text.Length < Along.Length() / Height / 2;

    /// <summary>One misread digit makes a number fail its check, and so go unreported.</summary>
    private bool HasDoubtfulDigit =>
        Text.Count(char.IsAsciiDigit) >= FewestDigitsOfValue
        && Text.Zip(Scores).Any(read => char.IsAsciiDigit(read.First) && read.Second < LegibleDigitScore);

    public static TextLine Of(TextBlock block)
    {
        var corners = Array.ConvertAll(block.BoxPoints, point => new Vector2(point.X, point.Y));
        var (right, down) = (corners[1] - corners[0], corners[3] - corners[0]);

        // The engine reads a box this tall from top to bottom.
        var (along, across) = down.Length() >= 1.5 * right.Length() ? (down, right) : (right, down);
        return new(
            block.Text,
            block.CharScores ?? [],
            (corners[0] + corners[2]) / 2,
            along,
            Math.Max(1, across.Length())
        );
    }
}
