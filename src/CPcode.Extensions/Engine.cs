using System.Diagnostics.Metrics;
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

    /// <exception cref="OptionsValidationException">The options are invalid.</exception>
    public Engine(IReadOnlyList<CpRule> rules, IServiceProvider services)
    {
        _services = services;
        _metrics = new(services.GetRequiredService<IMeterFactory>());
        try
        {
            var (scanning, redacting) = ReadOptions();
            Redactor = new(new CpScanner(rules, scanning), redacting);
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

    public void Dispose() => _subscription?.Dispose();

    [LoggerMessage(LogLevel.Error, "The changed CPcode settings are invalid, so the earlier ones stay. {Reason}")]
    private static partial void LogInvalidChange(ILogger logger, string reason);

    private (CpScannerOptions Scanning, CpRedactorOptions Redacting) ReadOptions()
    {
        var options = _services.GetRequiredService<IOptionsFactory<CPcodeOptions>>().Create(Options.DefaultName);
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
            DefaultAction = options.DefaultAction,
            HashKey = options.HashKey,
            Replace = options.Replace,
        };
        foreach (var action in options.Actions)
        {
            redacting.Actions.Add(action);
        }

        return (scanning, redacting);
    }

    private void Reload()
    {
        try
        {
            // Only the first of the two can refuse, so a change holds whole or not at all.
            var (scanning, redacting) = ReadOptions();
            Redactor.Reconfigure(redacting);
            Redactor.Scanner.Reconfigure(scanning);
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
