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
    private readonly IList<string> _only;
    private readonly Lazy<Guard> _guard;
    private GuardSettings _settings;

    /// <exception cref="OptionsValidationException">The options are invalid.</exception>
    public Engine(IReadOnlyList<CpRule> rules, IServiceProvider services)
    {
        _services = services;

        // Redacted logging needs the engine, so the engine cannot need logging at once.
        _guard = new(() => new(_settings!, services.GetRequiredService<ILoggerFactory>()));
        _metrics = new(services.GetRequiredService<IMeterFactory>());
        try
        {
            var options = ReadOptions();
            var (scanning, redacting) = Split(options);
            _only = options.Only;
            Redactor = new(new CpScanner(_only.Count == 0 ? rules : rules.Only(_only), scanning), redacting);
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
        options.Policy.Check(Redactor.Scanner.Rules);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.ConcurrencyLimit, nameof(options.ConcurrencyLimit));
        return new(Redactor, options.Policy, options.ConcurrencyLimit);
    }

    private void Reload()
    {
        try
        {
            var options = ReadOptions();
            if (!options.Only.SequenceEqual(_only))
            {
                throw OptionsReader.Failure($"A change to '{nameof(options.Only)}' needs a restart.");
            }

            // Only the policy and the redactor can refuse, so a change holds whole or not at all.
            var settings = SettingsOf(options);
            var (scanning, redacting) = Split(options);
            Redactor.Reconfigure(redacting);
            Redactor.Scanner.Reconfigure(scanning);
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
