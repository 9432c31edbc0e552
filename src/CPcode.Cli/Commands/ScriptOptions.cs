using System.CommandLine;
using CPcode.Cli.Limits;
using CPcode.Cli.Scanning;
using CPcode.Scanning;

namespace CPcode.Cli.Commands;

/// <summary>The options that say what a scan and its scripts may use.</summary>
internal sealed class ScriptOptions
{
    private readonly Option<long?> _ticks = new("--ticks")
    {
        HelpName = "N",
        Description = "The ticks that one call may use. 5,000 by default.",
    };
    private readonly Option<string[]> _limits = new("--limit")
    {
        HelpName = "NAME=N",
        Description = $"Sets a limit. May be repeated. The names: {ChosenLimits.Names}.",
    };
    private readonly Option<string?> _folder = new("--allow-folder")
    {
        HelpName = "FOLDER",
        Description = "Lets scripts read the files in this folder.",
    };
    private readonly Option<bool> _write = new("--allow-write")
    {
        Description = "Lets scripts write in that folder too.",
    };
    private readonly Option<string[]> _origins = new("--allow-url")
    {
        HelpName = "ORIGIN",
        Description = "Lets scripts fetch from an origin, such as https://example.com. May be repeated.",
    };

    private readonly AllowedValuesOption _allowedValues;

    public ScriptOptions(Command command)
    {
        _allowedValues = new(command);
        foreach (var option in new Option[] { _ticks, _limits, _folder, _write, _origins })
        {
            command.Add(option);
        }
    }

    public ChosenLimits ReadLimits(ParseResult arguments) => new(arguments.GetValue(_limits) ?? []);

    public ScanSettings ReadSettings(ParseResult arguments) =>
        new(arguments.GetValue(_limits) ?? [], arguments.GetValue(_ticks), CodePage: null);

    /// <summary>
    /// The scanner's options, with those of its scripts. Interruptions are quiet, since
    /// each command reports them in its own way.
    /// </summary>
    public CpScannerOptions Read(ParseResult arguments, Stream output, Action<HitReport>? onHit = null) =>
        Read(arguments, ReadSettings(arguments), output, onHit);

    /// <summary>The same, where only the grants are taken from the arguments.</summary>
    public CpScannerOptions Read(
        ParseResult arguments,
        ScanSettings settings,
        Stream output,
        Action<HitReport>? onHit = null
    )
    {
        var (ticks, folder) = (settings.Ticks, arguments.GetValue(_folder));
        if (settings.MinConfidence is < 0 or > 100)
        {
            throw new UsageException("--min-confidence must be from 0 to 100.");
        }

        if (ticks < 1)
        {
            throw new UsageException("--ticks must be 1 or more.");
        }

        if (folder is null && arguments.GetValue(_write))
        {
            throw new UsageException("--allow-write needs --allow-folder.");
        }

        if (folder is not null && !Directory.Exists(folder))
        {
            throw new UsageException($"There is no folder '{folder}'.");
        }

        var limits = new ChosenLimits(settings.Limits);
        if (arguments.CommandResult.Command is not ServeCommand && Array.Find(Limit.OfServer, limits.Has) is { } idle)
        {
            throw new UsageException($"Only 'cpcode serve' has the limit '{idle.Name}'.");
        }

        var defaults = new CpScannerOptions();
        return new CpScannerOptions
        {
            TextSizeLimit = limits.Get(Limit.TextSize, defaults.TextSizeLimit),
            FindingLimit = limits.Get(Limit.Findings, defaults.FindingLimit),
            AllowedValues = _allowedValues.Read(arguments),
            OnHit = onHit,
            MinConfidence = settings.MinConfidence,
            ReportSetAside = settings.ReportsSetAside,
            ScriptOptions = new CpOptions
            {
                TickLimit = ticks ?? defaults.ScriptOptions.TickLimit,
                InitializerTickLimit = limits.Get(Limit.InitializerTicks, defaults.ScriptOptions.InitializerTickLimit),
                WorkLimit = limits.Get(Limit.Work, defaults.ScriptOptions.WorkLimit),
                CallDepthLimit = limits.Get(Limit.CallDepth, defaults.ScriptOptions.CallDepthLimit),
                NestingLimit = limits.Get(Limit.ValueNesting, defaults.ScriptOptions.NestingLimit),
                SizeLimit = limits.Get(Limit.ValueSize, defaults.ScriptOptions.SizeLimit),
                Output = output,
                ThrowOnInterruption = false,
                Grants = ReadGrants(arguments, limits, defaults.ScriptOptions.Grants),
            },
        };
    }

    private CpGrants ReadGrants(ParseResult arguments, ChosenLimits limits, CpGrants defaults)
    {
        try
        {
            return new CpGrants
            {
                Folder = arguments.GetValue(_folder),
                AllowWrite = arguments.GetValue(_write),
                UrlOrigins = arguments.GetValue(_origins) ?? [],
                FileSizeLimit = limits.Get(Limit.DataFileSize, defaults.FileSizeLimit),
                HandleLimit = limits.Get(Limit.Handles, defaults.HandleLimit),
                FetchTimeout = limits.Get(Limit.FetchSeconds, defaults.FetchTimeout),
            };
        }
        catch (ArgumentException invalid)
        {
            throw new UsageException(
                $"--allow-url: {invalid.Message.Replace($" (Parameter '{invalid.ParamName}')", "", StringComparison.Ordinal)}"
            );
        }
    }
}
