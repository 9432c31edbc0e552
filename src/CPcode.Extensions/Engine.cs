using System.Diagnostics.Metrics;
using CPcode.Enforcement;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using Microsoft.Extensions.Primitives;

namespace CPcode.Extensions;

/// <summary>Owns the app's scanner and redactor, and keeps them in step with the configuration.</summary>
internal sealed partial class Engine : IDisposable
{
    private readonly IServiceProvider _services;
    private readonly Metrics _metrics;
    private readonly IDisposable? _subscription;
    private readonly CPcodeOptions _atStart;
    private readonly Lazy<Guard> _guard;
    private GuardSettings _settings;

    /// <exception cref="OptionsValidationException">The options are invalid.</exception>
    public Engine(IReadOnlyList<CpRule> rules, IServiceProvider services)
    {
        _services = services;
        _metrics = new(services.GetRequiredService<IMeterFactory>().Create(Metrics.MeterName));

        // Redacted logging needs the engine, so the engine cannot need logging at once.
        _guard = new(() => new(_settings!, services.GetRequiredService<ILoggerFactory>(), _metrics));
        try
        {
            var options = ReadOptions();
            var (scanning, redacting) = Split(options);
            _atStart = options;
            Redactor = new(new(options.Only.Count == 0 ? rules : rules.Only(options.Only), scanning), redacting, rules)
            {
                Logs = options.Logs,
                Traces = options.Traces,
                Prompts = options.Prompts,
                OnlyObserves = options.ObserveOnly,
            };

            // Making an entry point's variant is what checks its options.
            Array.ForEach([options.Logs, options.Traces, options.Prompts], entry => Redactor.For(entry));
            _settings = SettingsOf(options);
        }
        catch (ArgumentException invalid)
        {
            throw OptionsReader.Failure(invalid.Message);
        }

        if (services.GetService<IConfiguration>() is { } configuration)
        {
            _subscription = ChangeToken.OnChange(configuration.GetReloadToken, Reload);
        }
    }

    public CpRedactor Redactor { get; }

    public Guard Guard => _guard.Value;

    public void Dispose() => _subscription?.Dispose();

    [LoggerMessage(LogLevel.Error, "The changed CPcode settings are invalid, so the earlier ones stay. {Reason}")]
    private static partial void LogInvalidChange(ILogger logger, string reason);

    private CPcodeOptions ReadOptions() =>
        _services.GetRequiredService<IOptionsFactory<CPcodeOptions>>().Create(Options.DefaultName);

    private (CpScannerOptions Scanning, CpRedactorOptions Redacting) Split(CPcodeOptions options)
    {
        var scanning = new CpScannerOptions
        {
            MinConfidence = options.MinConfidence,
            AllowedValues = [.. options.AllowedValues],
            HiddenFields = [.. options.HiddenFields],
            AllowedFields = [.. options.AllowedFields],
            HashKey = options.HashKey,
            OnFlagged = _metrics.Count,
            ScriptOptions = new()
            {
                TickLimit = options.TickLimit,
                Grants = options.Grants,
                Services = _services,
            },
        };
        var redacting = new CpRedactorOptions
        {
            DefaultRedaction = options.DefaultRedaction,
            HashKey = options.HashKey,
            Replace = options.Replace,
        };
        foreach (var action in options.Redactions)
        {
            redacting.Redactions.Add(action);
        }

        return (scanning, redacting);
    }

    private GuardSettings SettingsOf(CPcodeOptions options)
    {
        options.Policy.Check(Redactor.Registered);
        Redactor.For(options.Policy);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.ConcurrencyLimit, nameof(options.ConcurrencyLimit));
        return new(Redactor, options.Policy, options.ConcurrencyLimit);
    }

    private string? ChangeThatNeedsRestart(CPcodeOptions options) =>
        options switch
        {
            _ when !options.Only.SequenceEqual(_atStart.Only) => nameof(options.Only),
            _ when options.Logs.Key != _atStart.Logs.Key => nameof(options.Logs),
            _ when options.Traces.Key != _atStart.Traces.Key => nameof(options.Traces),
            _ when (options.Prompts.Key, options.Prompts.HidePeople)
                    != (_atStart.Prompts.Key, _atStart.Prompts.HidePeople) => nameof(options.Prompts),
            _ => null,
        };

    private void Reload()
    {
        try
        {
            var options = ReadOptions();
            if (ChangeThatNeedsRestart(options) is { } setting)
            {
                throw OptionsReader.Failure($"A change to '{setting}' needs a restart.");
            }

            // Only the policy and the redactor can refuse, so a change holds whole or not at all.
            var settings = SettingsOf(options);
            var (scanning, redacting) = Split(options);
            Redactor.Reconfigure(redacting);
            Redactor.Reconfigure(scanning);
            Redactor.OnlyObserves = options.ObserveOnly;
            (_settings, Guard.Settings) = (settings, settings);
        }
        catch (Exception invalid) when (invalid is ArgumentException or OptionsValidationException)
        {
            LogInvalidChange(
                _services.GetRequiredService<ILoggerFactory>().CreateLogger(OptionsReader.Section),
                invalid.Message
            );
        }
    }
}
