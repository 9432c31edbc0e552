using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Text;

namespace CPcode.Cli.Terminal;

/// <summary>Shows a diagnostic in the form of a build's, with its source line and carets under it.</summary>
internal static class DiagnosticPrinter
{
    // How much of a very long line is shown on each side of the diagnostic's start.
    private const int Reach = 100;

    public static void Print(Diagnostic diagnostic, SourceFile file, string path, Screen screen)
    {
        var tone = diagnostic.Kind.Severity switch
        {
            Severity.Error => Tone.Bad,
            Severity.Warning => Tone.Warning,
            _ => Tone.Faint,
        };
        screen.Line(
            new($"{path}({diagnostic.Start.Line},{diagnostic.Start.Column}): ", Tone.Strong),
            new($"{Words.Of(diagnostic.Kind.Severity)} {diagnostic.Kind.Id}: ", tone),
            diagnostic.Message
        );

        var line = file.LineSpan(diagnostic.Start.Line);
        var start = Math.Min(diagnostic.Span.Start, line.End);
        var last = Math.Min(line.End, start + Reach);
        var end = Math.Clamp(diagnostic.Span.End, start, last);
        var (before, marked) = (Shown(Math.Max(line.Start, start - Reach), start), Shown(start, end));
        var gutter = $"{diagnostic.Start.Line, 5} | ";
        screen.Line(new(gutter, Tone.Faint), before + marked + Shown(end, last));
        screen.Line(
            new("| ".PadLeft(gutter.Length), Tone.Faint),
            new string(' ', Width(before)),
            new(new string('^', Math.Max(1, Width(marked))), tone)
        );

        string Shown(int from, int to) =>
            Screen.Harmless(file.Text[from..to].Replace("\t", "    ", StringComparison.Ordinal));
    }

    // Close enough to a terminal's cells: marks take none, and East Asian characters and emoji take two.
    private static int Width(string text) =>
        text.EnumerateRunes()
            .Sum(rune =>
                rune.Value switch
                {
                    (>= 0x300 and < 0x370) or (>= 0x200B and <= 0x200F) => 0,
                    (>= 0x2E80 and < 0xA4D0) or (>= 0xAC00 and < 0xD7A4) or (>= 0xFF01 and <= 0xFF60) or >= 0x1F300 =>
                        2,
                    _ => 1,
                }
            );
}
