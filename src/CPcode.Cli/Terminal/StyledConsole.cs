using Spectre.Console;
using Spectre.Console.Rendering;

namespace CPcode.Cli.Terminal;

/// <summary>
/// The terminal, through Spectre.Console. Output that is redirected never comes here, and so never loads it.
/// </summary>
internal static class StyledConsole
{
    private static readonly bool WantsColor = string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));

    // One console serves both streams, so that a line of either appears above the progress display.
    private static readonly IAnsiConsole Terminal = AnsiConsole.Create(
        new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(Screen.Error.IsTerminal ? Console.Error : Console.Out),
            ColorSystem = WantsColor ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
            Interactive = InteractionSupport.Yes,
        }
    );

    public static void Write(Piece[] pieces) =>
        Terminal.Write(
            new UnwrappedLine([
                .. pieces.Select(piece => new Segment(Screen.Harmless(piece.Text), StyleOf(piece.Tone))),
                Segment.LineBreak,
            ])
        );

    public static void ShowProgress(Action<Action<string>> work) =>
        Terminal
            .Status()
            .Spinner(Spinner.Known.Line)
            .SpinnerStyle(Style.Plain)
            .Start("Scanning", status => work(text => status.Status(Markup.Escape(Screen.Harmless(text)))));

    private static Style StyleOf(Tone tone) =>
        tone switch
        {
            _ when !WantsColor => Style.Plain,
            Tone.Strong => new Style(decoration: Decoration.Bold),
            Tone.Faint => new Style(decoration: Decoration.Dim),
            Tone.Warning => new Style(Color.Yellow),
            Tone.Bad => new Style(Color.Red),
            _ => Style.Plain,
        };

    // Spectre's own text breaks at the terminal's width, which would split paths and move carets.
    private sealed class UnwrappedLine(Segment[] segments) : Renderable
    {
        protected override IEnumerable<Segment> Render(RenderOptions options, int maxWidth) => segments;
    }
}
