namespace CPcode.Cli.Limits;

/// <summary>The libraries name the property that lifts a limit. The tool's users need the option instead.</summary>
internal static class Reasons
{
    private static readonly (string? Property, string Flag)[] Flags =
    [
        .. Limit.All.Select(limit => (limit.Property, limit.Flag)),
        ($"{nameof(CpOptions)}.{nameof(CpOptions.TickLimit)}", "--ticks N"),
        ($"{nameof(CpGrants)}.{nameof(CpGrants.Folder)}", "--allow-folder"),
        ($"{nameof(CpGrants)}.{nameof(CpGrants.AllowWrite)}", "--allow-write"),
        ($"{nameof(CpGrants)}.{nameof(CpGrants.UrlOrigins)}", "--allow-url"),
        ("List it as a CPcodeData item", "Put it beside the script"),
    ];

    public static string ForTool(string reason) =>
        Flags.Aggregate(
            reason.Replace(
                nameof(CPcode.Content.CpContentOptions.LegacyEncoding),
                "--legacy-encoding",
                StringComparison.Ordinal
            ),
            (text, name) =>
                name.Property is null ? text : text.Replace(name.Property, name.Flag, StringComparison.Ordinal)
        );

    /// <summary>The reason, after the name of the rule if it concerns only one.</summary>
    public static string ForTool(CpScanProblem problem) =>
        (problem.Rule is { } rule ? $"{rule.Name}: " : "") + ForTool(problem.Reason);
}
