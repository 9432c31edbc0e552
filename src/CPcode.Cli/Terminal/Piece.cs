namespace CPcode.Cli.Terminal;

internal enum Tone
{
    Plain,
    Strong,
    Faint,
    Warning,
    Bad,
}

/// <summary>Part of a line. Its text is never read as markup.</summary>
internal sealed record Piece(string Text, Tone Tone)
{
    public static implicit operator Piece(string text) => new(text, Tone.Plain);
}

internal static class Tones
{
    public static Tone Of(CpSeverity severity) =>
        severity switch
        {
            CpSeverity.Low => Tone.Plain,
            CpSeverity.Medium => Tone.Warning,
            _ => Tone.Bad,
        };
}
