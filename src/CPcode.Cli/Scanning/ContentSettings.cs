using System.Text;
using CPcode.Cli.Limits;
using CPcode.Content;

namespace CPcode.Cli.Scanning;

/// <summary>How a command reads the content of files.</summary>
internal sealed class ContentSettings(ChosenLimits limits, Encoding? legacyEncoding)
{
    private static readonly CpContentOptions Defaults = new();

    public CpPictures Pictures { get; init; } = Defaults.Pictures;

    public IEnumerable<CpMessage> Read(Stream file) => CpContent.Read(file, ToOptions());

    public CpContentOptions ToOptions(Action<string>? onSkipped = null, Action<Format, Spot>? onFormat = null) =>
        new()
        {
            NestingLimit = limits.Get(Limit.Nesting, Defaults.NestingLimit),
            EntryLimit = limits.Get(Limit.Entries, Defaults.EntryLimit),
            ExpandedSizeLimit = limits.Get(Limit.ExpandedSize, Defaults.ExpandedSizeLimit),
            ExpansionRatioLimit = limits.Get(Limit.ExpansionRatio, Defaults.ExpansionRatioLimit),
            BufferSizeLimit = limits.Get(Limit.BufferSize, Defaults.BufferSizeLimit),
            TimeLimit = limits.Get(Limit.ReadSeconds, Defaults.TimeLimit),
            LegacyEncoding = legacyEncoding,
            Pictures = Pictures,
            IsolateParsers = true,
            OnSkipped = onSkipped,
            OnFormat = onFormat,
        };
}
