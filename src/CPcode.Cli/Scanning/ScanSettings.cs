using CPcode.Cli.Limits;
using CPcode.Cli.Selection;

namespace CPcode.Cli.Scanning;

/// <summary>
/// All that decides a file's result, besides the rules and what they may reach. A scan passes it on to its workers.
/// </summary>
/// <param name="Limits">Each is <c>NAME=N</c>.</param>
/// <param name="Ticks">The ticks of one call, unless they are the default.</param>
/// <param name="CodePage">The name of the code page of legacy text, if one is given.</param>
internal sealed record ScanSettings(string[] Limits, long? Ticks, string? CodePage)
{
    public int MinConfidence { get; init; }

    public bool ReportsSetAside { get; init; }

    public CpPictures Pictures { get; init; }

    /// <summary>Whether <c>cpcode:allow</c> takes back the findings on its line.</summary>
    public bool HonorsAllowComments { get; init; }

    public bool Reveals { get; init; }

    /// <summary>How much of a <see cref="Fingerprint"/> each finding gets.</summary>
    public int FingerprintDigits { get; init; }

    public ContentSettings ToContent() =>
        new(new ChosenLimits(Limits), Commands.EncodingOption.Named(CodePage)) { Pictures = Pictures };
}
