namespace CPcode.Cli.Terminal;

internal static class Progress
{
    /// <summary>Does some work. On a terminal, the work gets a way to show what it is at.</summary>
    /// <param name="isSafeBesideOutput">
    /// Whether the work writes only through <see cref="Screen"/>, which keeps clear of the display.
    /// </param>
    /// <param name="work">The work.</param>
    public static void While(bool isSafeBesideOutput, Action<Action<string>?> work)
    {
        if (Screen.Error.IsTerminal && (isSafeBesideOutput || !Screen.Output.IsTerminal))
        {
            StyledConsole.ShowProgress(work);
        }
        else
        {
            work(null);
        }
    }
}
