using CPcode.Content;

namespace CPcode.Cli.Limits;

/// <summary>A limit that <c>--limit</c> sets.</summary>
/// <param name="Name">What the tool calls it.</param>
/// <param name="Most">Its greatest value.</param>
/// <param name="Property">What the libraries' messages call it.</param>
internal sealed record Limit(string Name, long Most, string? Property)
{
    private const int LargestText = 512 << 20;
    private const int SecondsOfADay = 24 * 60 * 60;

    public static Limit Nesting { get; } =
        new("nesting", 100, $"{nameof(CpContentOptions)}.{nameof(CpContentOptions.NestingLimit)}");

    public static Limit Entries { get; } =
        new("entries", int.MaxValue, $"{nameof(CpContentOptions)}.{nameof(CpContentOptions.EntryLimit)}");

    public static Limit ExpandedSize { get; } =
        new("expanded-size", long.MaxValue, $"{nameof(CpContentOptions)}.{nameof(CpContentOptions.ExpandedSizeLimit)}");

    public static Limit ExpansionRatio { get; } =
        new(
            "expansion-ratio",
            int.MaxValue,
            $"{nameof(CpContentOptions)}.{nameof(CpContentOptions.ExpansionRatioLimit)}"
        );

    public static Limit BufferSize { get; } =
        new("buffer-size", int.MaxValue, $"{nameof(CpContentOptions)}.{nameof(CpContentOptions.BufferSizeLimit)}");

    public static Limit ReadSeconds { get; } =
        new("read-seconds", SecondsOfADay, $"{nameof(CpContentOptions)}.{nameof(CpContentOptions.TimeLimit)}");

    public static Limit TextSize { get; } =
        new("text-size", LargestText, $"{nameof(CpScannerOptions)}.{nameof(CpScannerOptions.TextSizeLimit)}");

    public static Limit Findings { get; } =
        new("findings", int.MaxValue, $"{nameof(CpScannerOptions)}.{nameof(CpScannerOptions.FindingLimit)}");

    public static Limit InitializerTicks { get; } =
        new("initializer-ticks", long.MaxValue, $"{nameof(CpOptions)}.{nameof(CpOptions.InitializerTickLimit)}");

    public static Limit Work { get; } =
        new("work", long.MaxValue, $"{nameof(CpOptions)}.{nameof(CpOptions.WorkLimit)}");

    public static Limit CallDepth { get; } =
        new("call-depth", int.MaxValue, $"{nameof(CpOptions)}.{nameof(CpOptions.CallDepthLimit)}");

    public static Limit ValueNesting { get; } =
        new("value-nesting", 256, $"{nameof(CpOptions)}.{nameof(CpOptions.NestingLimit)}");

    public static Limit ValueSize { get; } =
        new("value-size", long.MaxValue, $"{nameof(CpOptions)}.{nameof(CpOptions.SizeLimit)}");

    public static Limit DataFileSize { get; } =
        new("data-file-size", LargestText, $"{nameof(CpGrants)}.{nameof(CpGrants.FileSizeLimit)}");

    public static Limit Handles { get; } =
        new("handles", int.MaxValue, $"{nameof(CpGrants)}.{nameof(CpGrants.HandleLimit)}");

    public static Limit FetchSeconds { get; } =
        new("fetch-seconds", SecondsOfADay, $"{nameof(CpGrants)}.{nameof(CpGrants.FetchTimeout)}");

    public static Limit BodySize { get; } = new("body-size", 1 << 30, null);

    public static Limit CheckSeconds { get; } = new("check-seconds", SecondsOfADay, null);

    public static Limit Concurrency { get; } = new("concurrency", 1 << 20, null);

    public static Limit[] OfServer { get; } = [BodySize, CheckSeconds, Concurrency];

    public static Limit[] All { get; } =
    [
        Nesting,
        Entries,
        ExpandedSize,
        ExpansionRatio,
        BufferSize,
        ReadSeconds,
        TextSize,
        Findings,
        InitializerTicks,
        Work,
        CallDepth,
        ValueNesting,
        ValueSize,
        DataFileSize,
        Handles,
        FetchSeconds,
        .. OfServer,
    ];

    public string Flag => $"--limit {Name}=N";
}
