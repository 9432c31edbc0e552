using System.Globalization;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Options;

namespace CPcode.Extensions;

/// <summary>Reads the section by hand, since the binder would pass over a misspelled key, and quote an allowed value in its errors.</summary>
internal sealed class OptionsReader(IConfiguration? configuration = null) : IConfigureOptions<CPcodeOptions>
{
    public const string Section = "CPcode";

    private static readonly Dictionary<string, Action<CPcodeOptions, IConfigurationSection>> Readers = new(
        StringComparer.OrdinalIgnoreCase
    )
    {
        [nameof(CPcodeOptions.MinConfidence)] = (options, setting) => options.MinConfidence = Number<int>(setting),
        [nameof(CPcodeOptions.TickLimit)] = (options, setting) => options.TickLimit = Number<long>(setting),
        [nameof(CPcodeOptions.DefaultAction)] = (options, setting) => options.DefaultAction = Action(setting),
        [nameof(CPcodeOptions.HashKey)] = (options, setting) => options.HashKey = setting.Value,
        [nameof(CPcodeOptions.AllowedValues)] = (options, setting) =>
            Entries(setting, "a list")
                .ForEach(entry => options.AllowedValues.Add(entry.Value ?? throw Invalid(entry, "a text"))),
        [nameof(CPcodeOptions.Only)] = (options, setting) =>
            Entries(setting, "a list")
                .ForEach(entry => options.Only.Add(entry.Value ?? throw Invalid(entry, "a rule's name or tag"))),
        [nameof(CPcodeOptions.Actions)] = (options, setting) =>
            Entries(setting, "a map from rules or tags to actions")
                .ForEach(entry => options.Actions[entry.Key] = Action(entry)),
    };

    public static OptionsValidationException Failure(string reason) =>
        new(Options.DefaultName, typeof(CPcodeOptions), [reason]);

    public void Configure(CPcodeOptions options)
    {
        foreach (var setting in configuration?.GetSection(Section).GetChildren() ?? [])
        {
            if (!Readers.TryGetValue(setting.Key, out var read))
            {
                throw Failure(
                    $"There is no setting '{setting.Path}'. The settings are: {string.Join(", ", Readers.Keys)}."
                );
            }

            read(options, setting);
        }
    }

    private static OptionsValidationException Invalid(IConfigurationSection setting, string expected) =>
        Failure($"'{setting.Path}' must be {expected}.");

    private static List<IConfigurationSection> Entries(IConfigurationSection setting, string expected) =>
        string.IsNullOrEmpty(setting.Value) ? [.. setting.GetChildren()] : throw Invalid(setting, expected);

    private static T Number<T>(IConfigurationSection setting)
        where T : struct, IParsable<T> =>
        T.TryParse(setting.Value, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw Invalid(setting, "a whole number");

    private static CpRedaction Action(IConfigurationSection setting) =>
        Enum.TryParse<CpRedaction>(setting.Value, ignoreCase: true, out var action)
            ? action
            : throw Invalid(setting, $"one of {string.Join(", ", Enum.GetNames<CpRedaction>())}");
}
