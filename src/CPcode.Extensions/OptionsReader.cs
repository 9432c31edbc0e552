using System.Globalization;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Options;

namespace CPcode.Extensions;

/// <summary>
/// Reads the section by hand, since the binder would pass over a misspelled key,
/// and quote an allowed value in its errors.
/// </summary>
internal sealed class OptionsReader(IConfiguration? configuration = null) : IConfigureOptions<CPcodeOptions>
{
    public const string Section = "CPcode";

    private const string RuleName = "a rule's name or tag";
    private const string FieldName = "a field's name";

    private static readonly Dictionary<string, Action<CpEntryOptions, IConfigurationSection>> EntryReaders = new(
        StringComparer.OrdinalIgnoreCase
    )
    {
        [nameof(CpEntryOptions.Only)] = (entry, setting) => Fill(entry.Only, setting, RuleName),
        [nameof(CpEntryOptions.HiddenFields)] = (entry, setting) => Fill(entry.HiddenFields, setting, FieldName),
        [nameof(CpEntryOptions.AllowedFields)] = (entry, setting) => Fill(entry.AllowedFields, setting, FieldName),
    };

    private static readonly Dictionary<string, Action<CpPromptOptions, IConfigurationSection>> PromptReaders = new(
        EntryReadersOf<CpPromptOptions>(),
        StringComparer.OrdinalIgnoreCase
    )
    {
        [nameof(CpPromptOptions.HidePeople)] = (prompts, setting) =>
            prompts.HidePeople = Parse<bool>(setting, "true or false"),
    };

    private static readonly Dictionary<string, Action<CpPolicy, IConfigurationSection>> PolicyReaders = new(
        EntryReadersOf<CpPolicy>(),
        StringComparer.OrdinalIgnoreCase
    )
    {
        [nameof(CpPolicy.DefaultAction)] = (policy, setting) => policy.DefaultAction = Choice<CpAction>(setting),
        [nameof(CpPolicy.Actions)] = (policy, setting) =>
            Entries(setting, "a map from rules, tags or severities to actions")
                .ForEach(entry => policy.Actions[entry.Key] = Choice<CpAction>(entry)),
        [nameof(CpPolicy.BlockIncomplete)] = (policy, setting) =>
            policy.BlockIncomplete = Parse<bool>(setting, "true or false"),
        [nameof(CpPolicy.BlockSetAside)] = (policy, setting) =>
            policy.BlockSetAside = Parse<bool>(setting, "true or false"),
        [nameof(CpPolicy.CheckResponses)] = (policy, setting) =>
            policy.CheckResponses = Parse<bool>(setting, "true or false"),
        [nameof(CpPolicy.Pictures)] = (policy, setting) => policy.Pictures = Choice<CpPictures>(setting),
        [nameof(CpPolicy.SizeLimit)] = (policy, setting) => policy.SizeLimit = Number<int>(setting),
        [nameof(CpPolicy.TimeLimit)] = (policy, setting) =>
            policy.TimeLimit = Parse<TimeSpan>(setting, "a time such as 00:01:00"),
    };

    private static readonly Dictionary<string, Action<CPcodeOptions, IConfigurationSection>> Readers = new(
        StringComparer.OrdinalIgnoreCase
    )
    {
        [nameof(CPcodeOptions.MinConfidence)] = (options, setting) => options.MinConfidence = Number<int>(setting),
        [nameof(CPcodeOptions.TickLimit)] = (options, setting) => options.TickLimit = Number<long>(setting),
        [nameof(CPcodeOptions.DefaultRedaction)] = (options, setting) =>
            options.DefaultRedaction = Choice<CpRedaction>(setting),
        [nameof(CPcodeOptions.HashKey)] = (options, setting) => options.HashKey = setting.Value,
        [nameof(CPcodeOptions.AllowedValues)] = (options, setting) => Fill(options.AllowedValues, setting, "a text"),
        [nameof(CPcodeOptions.Only)] = (options, setting) => Fill(options.Only, setting, RuleName),
        [nameof(CPcodeOptions.HiddenFields)] = (options, setting) => Fill(options.HiddenFields, setting, FieldName),
        [nameof(CPcodeOptions.AllowedFields)] = (options, setting) => Fill(options.AllowedFields, setting, FieldName),
        [nameof(CPcodeOptions.Logs)] = (options, setting) => ReadEntry(options.Logs, setting),
        [nameof(CPcodeOptions.Traces)] = (options, setting) => ReadEntry(options.Traces, setting),
        [nameof(CPcodeOptions.Prompts)] = (options, setting) =>
            Read(Entries(setting, "a section"), options.Prompts, PromptReaders),
        [nameof(CPcodeOptions.ObserveOnly)] = (options, setting) =>
            options.ObserveOnly = Parse<bool>(setting, "true or false"),
        [nameof(CPcodeOptions.Redactions)] = (options, setting) =>
            Entries(setting, "a map from rules or tags to redactions")
                .ForEach(entry => options.Redactions[entry.Key] = Choice<CpRedaction>(entry)),
        [nameof(CPcodeOptions.ConcurrencyLimit)] = (options, setting) =>
            options.ConcurrencyLimit = Number<int>(setting),
        [nameof(CPcodeOptions.Policy)] = (options, setting) =>
            Read(Entries(setting, "a section"), options.Policy, PolicyReaders),
    };

    public static OptionsValidationException Failure(string reason) =>
        new(Options.DefaultName, typeof(CPcodeOptions), [reason]);

    public void Configure(CPcodeOptions options) =>
        Read(configuration?.GetSection(Section).GetChildren() ?? [], options, Readers);

    private static void Read<T>(
        IEnumerable<IConfigurationSection> settings,
        T options,
        Dictionary<string, Action<T, IConfigurationSection>> readers
    )
    {
        foreach (var setting in settings)
        {
            if (!readers.TryGetValue(setting.Key, out var read))
            {
                throw Failure(
                    $"There is no setting '{setting.Path}'. The settings are: {string.Join(", ", readers.Keys)}."
                );
            }

            read(options, setting);
        }
    }

    private static Dictionary<string, Action<T, IConfigurationSection>> EntryReadersOf<T>()
        where T : CpEntryOptions =>
        EntryReaders.ToDictionary(reader => reader.Key, Action<T, IConfigurationSection> (reader) => reader.Value);

    private static void ReadEntry(CpEntryOptions entry, IConfigurationSection setting) =>
        Read(Entries(setting, "a section"), entry, EntryReaders);

    private static void Fill(IList<string> list, IConfigurationSection setting, string expected) =>
        Entries(setting, "a list").ForEach(entry => list.Add(entry.Value ?? throw Invalid(entry, expected)));

    private static OptionsValidationException Invalid(IConfigurationSection setting, string expected) =>
        Failure($"'{setting.Path}' must be {expected}.");

    private static List<IConfigurationSection> Entries(IConfigurationSection setting, string expected) =>
        string.IsNullOrEmpty(setting.Value) ? [.. setting.GetChildren()] : throw Invalid(setting, expected);

    private static T Number<T>(IConfigurationSection setting)
        where T : struct, IParsable<T> => Parse<T>(setting, "a whole number");

    private static T Parse<T>(IConfigurationSection setting, string expected)
        where T : struct, IParsable<T> =>
        T.TryParse(setting.Value, CultureInfo.InvariantCulture, out var value)
            ? value
            : throw Invalid(setting, expected);

    private static T Choice<T>(IConfigurationSection setting)
        where T : struct, Enum =>
        Enum.TryParse<T>(setting.Value, ignoreCase: true, out var choice)
            ? choice
            : throw Invalid(setting, $"one of {string.Join(", ", Enum.GetNames<T>())}");
}
