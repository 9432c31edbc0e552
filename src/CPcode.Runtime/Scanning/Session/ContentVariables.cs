using CPcode.CompilerServices;

namespace CPcode.Scanning;

/// <summary>Builds those of the <see cref="ContentNeeds"/> that some rule reads, as the content goes by.</summary>
internal sealed class ContentVariables(RuleHost host, int sizeLimit)
{
    private static readonly ContentNeeds[] EachNeed =
    [
        ContentNeeds.Body,
        ContentNeeds.FileTexts,
        ContentNeeds.FileNames,
        ContentNeeds.Size,
    ];

    private readonly ContentNeeds _validateNeeds = NeedsOfAll(host.Runners, runner => runner.ValidateNeeds);
    private readonly ContentNeeds _runNeeds = NeedsOfAll(host.Runners, runner => runner.RunNeeds);
    private readonly TextCollector _body = new(sizeLimit);
    private readonly TextCollector _fileTexts = new(sizeLimit);
    private readonly List<string> _fileNames = [];
    private ContentNeeds _needs;
    private TextCollector? _collector;
    private string? _lastFileName;
    private bool _isInMetadata;
    private long _size;

    public bool IsNeededByValidate => IsNeeded(_validateNeeds);

    /// <summary>The variables that went beyond the limit.</summary>
    public ContentNeeds Missing =>
        (_body.IsTooLarge ? ContentNeeds.Body : 0) | (_fileTexts.IsTooLarge ? ContentNeeds.FileTexts : 0);

    public static ContentNeeds NeedsOf(RuleFunction? function)
    {
        var needs = ContentNeeds.None;
        foreach (var need in EachNeed)
        {
            if (function is { HostVariables: { Count: > 0 } variables } && variables.Contains(NameOf(need)))
            {
                needs |= need;
            }
        }

        return needs;
    }

    public static string ExplainMissing(ContentNeeds missing) =>
        $"The rule reads global:{NameOf(EachNeed.First(need => missing.HasFlag(need)))}, and the content is too large to keep for that. "
        + $"{nameof(CpScannerOptions)}.{nameof(CpScannerOptions.TextSizeLimit)} raises the limit.";

    public void Begin(CpMessage message)
    {
        var known = message.Size is null ? ContentNeeds.None : ContentNeeds.Size;
        _needs = (_validateNeeds | _runNeeds) & ~known;
    }

    public void BeginPart(CpPart part)
    {
        var startsFile = part.FileName is not null && part.FileName != _lastFileName;
        (_lastFileName, _isInMetadata) = (part.FileName, part.IsMetadata);
        if (startsFile && IsNeeded(ContentNeeds.FileNames))
        {
            _fileNames.Add(part.FileName!);
        }

        var (need, collector) = part.FileName is null
            ? (ContentNeeds.Body, _body)
            : (ContentNeeds.FileTexts, _fileTexts);
        _collector = IsNeeded(need) && !part.IsMetadata ? collector : null;
        _collector?.BeginPart(startsText: startsFile);
    }

    public void Append(ReadOnlySpan<byte> block)
    {
        _size += _isInMetadata ? 0 : block.Length;
        _collector?.Append(block);
    }

    /// <summary>Leaves out the rules whose <c>validate</c> would need the whole content before it is read.</summary>
    public void GiveUpForValidate()
    {
        foreach (var runner in host.Runners.Where(runner => IsNeeded(runner.ValidateNeeds)))
        {
            runner.LeaveOut(runner.ValidateNeeds & _needs);
        }
    }

    public void Publish()
    {
        foreach (var need in EachNeed)
        {
            if (IsNeeded(need))
            {
                host.Context.HostVariables[NameOf(need)] = ValueOf(need);
            }
        }
    }

    public void Reset()
    {
        (_lastFileName, _size) = (null, 0);
        _body.Clear();
        _fileTexts.Clear();
        _fileNames.Clear();
    }

    // LINQ over an enum would have to be compiled at start-up.
    private static ContentNeeds NeedsOfAll(RuleRunner[] runners, Func<RuleRunner, ContentNeeds> needsOf)
    {
        var needs = ContentNeeds.None;
        foreach (var runner in runners)
        {
            needs |= needsOf(runner);
        }

        return needs;
    }

    private static string NameOf(ContentNeeds need) => need.ToString().ToUpperInvariant();

    private bool IsNeeded(ContentNeeds any) => (_needs & any) != ContentNeeds.None;

    private CpValue ValueOf(ContentNeeds need) =>
        need switch
        {
            ContentNeeds.Body when _body.Fold() is [var body] => body,
            ContentNeeds.FileTexts when _fileTexts.Fold() is [_, ..] texts => CpList.Wrap(texts),
            ContentNeeds.FileNames when _fileNames.Count > 0 => EnvelopeVariables.ListOf(_fileNames),
            ContentNeeds.Size => EnvelopeVariables.SizeOf(_size),
            _ => CpValue.Null,
        };
}
