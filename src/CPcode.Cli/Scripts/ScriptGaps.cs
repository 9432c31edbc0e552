using CPcode.Cli.Terminal;

namespace CPcode.Cli.Scripts;

/// <summary>
/// Tells of the folders that a search for scripts does not enter. A scan or a check without those could look clean.
/// </summary>
/// <param name="named">The paths that are searched for rules, or null where links need no warning.</param>
internal sealed class ScriptGaps(IEnumerable<string>? named)
{
    private readonly bool _warnsOfLinks = named is not null;
    private readonly HashSet<string> _explained =
    [
        .. (named ?? []).Select(path => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path))),
    ];

    public static UsageException Unreadable(string folder, string cause) =>
        new($"The folder '{ScriptProgram.Display(folder)}' may hold rules, but {cause}.");

    /// <summary>A link is no error, since it often leads to scripts that are found by their own path.</summary>
    public void WarnOfLink(string link)
    {
        if (_warnsOfLinks && _explained.Add(link))
        {
            Screen.Error.Line(
                $"The link '{ScriptProgram.Display(link)}' is not followed. To use rules in it, name it with --rules."
            );
        }
    }
}
