using System.Diagnostics;
using CPcode.Scanning;

namespace CPcode;

/// <summary>The options of a <see cref="CpScanner"/>. Passing a limit makes a result incomplete.</summary>
public sealed class CpScannerOptions
{
    private const int MaxTextSizeLimit = 512 * 1024 * 1024;

    private string[] _hiddenFields = [];
    private string[] _allowedFields = [];

    /// <summary>
    /// The limits, grants, clock and output of the rules' scripts. An interruption is a
    /// problem in the result, and is never thrown.
    /// </summary>
    /// <exception cref="ArgumentNullException">The value is null.</exception>
    public CpOptions ScriptOptions
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(ScriptOptions));
    } = new();

    /// <summary>
    /// The UTF-8 bytes that <c>global:BODY</c> may have, and likewise all of <c>global:FILETEXTS</c>. 16 MiB by
    /// default, and at most 512 MiB.
    /// It does not limit rules that read neither.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not positive, or is above 512 MiB.</exception>
    public int TextSizeLimit
    {
        get;
        init => field = Argument.Positive(value, MaxTextSizeLimit, nameof(TextSizeLimit));
    } = 16 * 1024 * 1024;

    /// <summary>
    /// How many findings of each rule a result keeps. 100,000 by default. Further
    /// hits still count toward the threshold.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not positive.</exception>
    public int FindingLimit
    {
        get;
        init => field = Argument.Positive(value, int.MaxValue, nameof(FindingLimit));
    } = 100_000;

    /// <summary>
    /// Whether a hit that one of its rule's <c>DLP_OTHER_LABELS</c> sets aside is
    /// reported all the same, with a confidence of 10.
    /// </summary>
    public bool ReportSetAside { get; init; }

    /// <summary>The least confidence that a finding needs, from 0 to 100. With 0, the default, all count.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is outside that range.</exception>
    public int MinConfidence
    {
        get;
        init =>
            field = value is >= 0 and <= 100
                ? value
                : throw new ArgumentOutOfRangeException(nameof(MinConfidence), value, "A confidence is from 0 to 100.");
    }

    /// <summary>
    /// Values that are no findings, such as a test card. A number counts in any
    /// grouping, and a secret only as it is written.
    /// </summary>
    /// <exception cref="ArgumentNullException">The value is null.</exception>
    public IReadOnlyList<string> AllowedValues
    {
        get;
        init => field = [.. value ?? throw new ArgumentNullException(nameof(AllowedValues))];
    } = [];

    /// <summary>
    /// Names of fields whose values are always findings, of the rule <c>hidden-field</c>. A field counts if its name
    /// ends in one, as words.
    /// </summary>
    /// <exception cref="ArgumentException">The value is null, or has a name without a letter or a digit.</exception>
    public IReadOnlyList<string> HiddenFields
    {
        get => _hiddenFields;
        init => _hiddenFields = NamedFields.Checked(value, nameof(HiddenFields));
    }

    /// <summary>
    /// Names of fields whose values are never findings, such as a login's <c>password</c>. They match as
    /// <see cref="HiddenFields"/> do, which win.
    /// </summary>
    /// <exception cref="ArgumentException">The value is null, or has a name without a letter or a digit.</exception>
    public IReadOnlyList<string> AllowedFields
    {
        get => _allowedFields;
        init => _allowedFields = NamedFields.Checked(value, nameof(AllowedFields));
    }

    /// <summary>
    /// The key of the indexes that rules name in <c>DLP_INDEX</c>, or null for the one in the variable
    /// <c>CPCODE_HASH_KEY</c>.
    /// </summary>
    [DebuggerBrowsable(DebuggerBrowsableState.Never)]
    public string? HashKey { get; init; }

    /// <summary>
    /// Is called with each result that is not clean, a redactor's too, on the
    /// scan's own thread. It is meant for counting.
    /// </summary>
    internal Action<CpScanResult>? OnFlagged { get; set; }

    /// <summary>
    /// Is told what became of each hit, also of those that lack their label. The findings stay the same.
    /// </summary>
    internal Action<HitReport>? OnHit { get; init; }

    /// <summary>The bytes that are read at a time, at least those of one character. No result depends on it.</summary>
    internal int BlockSize { get; init; } = 64 * 1024;

    internal int MaxHitLength { get; init; } = 8 * 1024;

    /// <summary>With 0, no pattern is followed beyond <see cref="MaxHitLength"/>.</summary>
    internal int MaxValueLength { get; init; } = 16 * 1024 * 1024;

    /// <summary>No result depends on it.</summary>
    internal VectorWidth VectorWidth { get; init; } = VectorWidth.Bits512;

    /// <summary>A copy with an entry point's fields added.</summary>
    internal CpScannerOptions With(CpEntryOptions entry)
    {
        var copy = (CpScannerOptions)MemberwiseClone();
        copy._hiddenFields = NamedFields.Checked([.. _hiddenFields, .. entry.HiddenFields], nameof(HiddenFields));
        copy._allowedFields = NamedFields.Checked([.. _allowedFields, .. entry.AllowedFields], nameof(AllowedFields));
        return copy;
    }
}
