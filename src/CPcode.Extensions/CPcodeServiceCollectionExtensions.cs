using CPcode;
using CPcode.Extensions;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Options;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Registers CPcode.</summary>
public static class CPcodeServiceCollectionExtensions
{
    /// <summary>
    /// Registers a <see cref="CpScanner"/> and a <see cref="CpRedactor"/>, whose options
    /// are checked at start-up and follow changes.
    /// </summary>
    /// <param name="services">The app's services, which the rules' <c>@host</c> functions get too.</param>
    /// <param name="rules">The rules. Those of several calls add up.</param>
    /// <param name="configure">Sets options, after the configuration section <c>CPcode</c> has.</param>
    public static IServiceCollection AddCPcode(
        this IServiceCollection services,
        IEnumerable<CpRule> rules,
        Action<CPcodeOptions>? configure = null
    )
    {
        ArgumentNullException.ThrowIfNull(services);
        ArgumentNullException.ThrowIfNull(rules);
        services.AddSingleton(new RuleList([.. rules]));
        services.AddMetrics().AddLogging();
        services.TryAddEnumerable(ServiceDescriptor.Singleton<IConfigureOptions<CPcodeOptions>, OptionsReader>());
        services.Configure(configure ?? (_ => { }));
        services.TryAddSingleton(provider => new Engine(
            [.. provider.GetServices<RuleList>().SelectMany(list => list.Rules)],
            provider
        ));
        services.TryAddSingleton(provider => provider.GetRequiredService<Engine>().Redactor);
        services.TryAddSingleton(provider => provider.GetRequiredService<Engine>().Redactor.Scanner);
        services.TryAddSingleton(provider => provider.GetRequiredService<Engine>().Guard);

        // Making the engine is what checks the options.
        services.AddOptions<StartUp>().Configure<Engine>((_, _) => { }).ValidateOnStart();
        return services;
    }

    private sealed record RuleList(IReadOnlyList<CpRule> Rules);

    private sealed class StartUp;
}
