using System.Text;
using CPcode.Cli.Isolation;
using CPcode.Cli.Limits;
using CPcode.Content;

namespace CPcode.Cli.Scanning;

/// <summary>How a command reads the content of files.</summary>
internal sealed class ContentSettings(ChosenLimits limits, Encoding? legacyEncoding)
{
    private static readonly CpContentOptions Defaults = new();

    private readonly PdfProcessPool _pdfs = new(limits.Get(Limit.PdfSeconds, PdfProcessPool.DefaultTimeLimit));

    /// <summary>Whether <c>cpcode:allow</c> takes back the findings on its line.</summary>
    public bool HonorsAllowComments { get; init; }

    public Encoding? LegacyEncoding => legacyEncoding;

    public IEnumerable<CpMessage> Read(
        Stream file,
        Action<string>? onSkipped = null,
        Action<Format>? onFormat = null
    ) =>
        CpContent.Read(
            file,
            new CpContentOptions
            {
                NestingLimit = limits.Get(Limit.Nesting, Defaults.NestingLimit),
                EntryLimit = limits.Get(Limit.Entries, Defaults.EntryLimit),
                ExpandedSizeLimit = limits.Get(Limit.ExpandedSize, Defaults.ExpandedSizeLimit),
                ExpansionRatioLimit = limits.Get(Limit.ExpansionRatio, Defaults.ExpansionRatioLimit),
                BufferSizeLimit = limits.Get(Limit.BufferSize, Defaults.BufferSizeLimit),
                LegacyEncoding = legacyEncoding,
                OnSkipped = onSkipped,
                OnFormat = onFormat,
                ParsePdf = _pdfs.Parse,
            }
        );
}
