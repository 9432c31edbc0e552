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
        ContentNeeds.FileTypes,
        ContentNeeds.FileSizes,
        ContentNeeds.Size,
    ];

    private readonly ContentNeeds _validateNeeds = NeedsOfAll(host.Runners, runner => runner.ValidateNeeds);
    private readonly ContentNeeds _runNeeds = NeedsOfAll(host.Runners, runner => runner.RunNeeds);
    private readonly TextCollector _body = new(sizeLimit);
    private readonly TextCollector _fileTexts = new(sizeLimit);
    private readonly FileList _files = new();
    private ContentNeeds _needs;
    private TextCollector? _collector;
    private bool _isInMetadata;
    private long _size;

    public bool IsNeededByValidate => IsNeeded(_validateNeeds);

    /// <summary>The variables that went beyond the limit.</summary>
    public ContentNeeds Missing =>
        _needs & ((_body.IsTooLarge ? ContentNeeds.Body : 0) | (LacksFileTexts ? ContentNeeds.FileTexts : 0));

    private bool LacksFileTexts => _fileTexts.IsTooLarge || (_body.IsTooLarge && _files.ListsOwn);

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
        if (_needs != ContentNeeds.None)
        {
            _files.Begin(message);
        }
    }

    public void BeginPart(CpPart part)
    {
        (_collector, _isInMetadata) = (null, part.IsMetadata);
        if (_needs == ContentNeeds.None)
        {
            return;
        }

        part.File?.IsSizeWanted = IsNeeded(ContentNeeds.Size | ContentNeeds.FileSizes);
        var startsFile = _files.BeginPart(part);

        // The body is also the text of the file that the message is.
        var (needs, collector) = part.FileName is null
            ? (ContentNeeds.Body | ContentNeeds.FileTexts, _body)
            : (ContentNeeds.FileTexts, _fileTexts);
        if (IsNeeded(needs) && (startsFile || !part.IsMetadata))
        {
            collector.BeginPart(startsText: startsFile);
            _collector = part.IsMetadata ? null : collector;
        }
    }

    public void Append(ReadOnlySpan<byte> block)
    {
        if (_needs != ContentNeeds.None && !_isInMetadata)
        {
            _size += block.Length;
            _files.CountText(block.Length);
            _collector?.Append(block);
        }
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
        _size = 0;
        _body.Clear();
        _fileTexts.Clear();
        _files.Clear();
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

    private static CpValue ListOf(IEnumerable<CpValue> items) =>
        items.ToArray() is [_, ..] all ? CpList.Wrap(all) : CpValue.Null;

    private bool IsNeeded(ContentNeeds any) => (_needs & any) != ContentNeeds.None;

    private CpValue ValueOf(ContentNeeds need) =>
        need switch
        {
            ContentNeeds.Body when _body.Fold() is [var body] => body,
            ContentNeeds.FileTexts when _files.ListsOwn => ListOf(
                _fileTexts.Fold().Prepend(_body.Fold().FirstOrDefault(""))
            ),
            ContentNeeds.FileTexts => ListOf(_fileTexts.Fold()),
            ContentNeeds.FileNames => ListOf(_files.Names.Select(name => (CpValue)name)),
            ContentNeeds.FileTypes => ListOf(_files.Types.Select(type => (CpValue)type)),
            ContentNeeds.FileSizes => ListOf(_files.Sizes.Select(EnvelopeVariables.SizeOf)),
            ContentNeeds.Size => EnvelopeVariables.SizeOf(_files.OwnSize ?? _size),
            _ => CpValue.Null,
        };
}
