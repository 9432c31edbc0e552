using CPcode.Content;
using Microsoft.Extensions.Configuration;

namespace CPcode.Cli.Serving;

/// <summary>What the command line and the settings file tell a server.</summary>
/// <param name="Listeners">Where it listens.</param>
/// <param name="Kestrel">Kestrel's own settings, such as further addresses and their certificates.</param>
/// <param name="LogsJson">Whether its log is JSON lines.</param>
/// <param name="Content">How it reads files.</param>
/// <param name="Scripts">Gives its rules and its policy, which alone can change while it runs.</param>
internal sealed record ServerSettings(
    Listeners Listeners,
    IConfiguration Kestrel,
    bool LogsJson,
    CpContentOptions Content,
    ScriptWatcher Scripts
)
{
    /// <summary>Names what differs from the running settings and cannot be changed, or gives null.</summary>
    public string? ChangeThatNeedsRestart(ServerSettings running) =>
        running switch
        {
            _ when AddressesOf(Listeners) != AddressesOf(running.Listeners) => "the addresses or peers",
            _ when !Kestrel.AsEnumerable().ToHashSet().SetEquals(running.Kestrel.AsEnumerable()) =>
                "Kestrel's settings",
            _ when LogsJson != running.LogsJson => "the log's format",
            _ when !ReadingOf(Content).SequenceEqual(ReadingOf(running.Content)) =>
                "the limits or the encoding of files",
            _ => null,
        };

    private static string AddressesOf(Listeners listeners) =>
        $"{listeners.Http} {listeners.Icap} {listeners.Milter} {string.Join(' ', listeners.Peers)}";

    private static object?[] ReadingOf(CpContentOptions content) =>
        [
            content.NestingLimit,
            content.EntryLimit,
            content.ExpandedSizeLimit,
            content.ExpansionRatioLimit,
            content.BufferSizeLimit,
            content.TimeLimit,
            content.LegacyEncoding?.CodePage,
        ];
}
