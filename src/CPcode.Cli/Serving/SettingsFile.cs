using System.CommandLine;
using Microsoft.Extensions.Configuration;

namespace CPcode.Cli.Serving;

/// <summary>
/// The JSON file of <c>--settings</c>. Its section <c>Kestrel</c> is Kestrel's own. Every other name is an option
/// without its dashes, so <c>{ "limit": { "body-size": "20M" } }</c> stands for <c>--limit body-size=20M</c>.
/// </summary>
internal sealed class SettingsFile
{
    private const string KestrelSection = "Kestrel";

    private readonly string? _path;
    private readonly IConfiguration _settings;

    /// <param name="path">The file, or null for no settings.</param>
    public SettingsFile(string? path)
    {
        _path = path;
        var builder = new ConfigurationBuilder();
        try
        {
            _settings = (
                path is null ? builder : builder.AddJsonStream(new MemoryStream(File.ReadAllBytes(path)))
            ).Build();
        }
        catch (Exception invalid) when (invalid is System.Text.Json.JsonException or FormatException)
        {
            throw Invalid(invalid.Message);
        }
    }

    public IConfigurationSection Kestrel => _settings.GetSection(KestrelSection);

    /// <summary>The addresses of Kestrel's endpoints.</summary>
    public string[] Urls =>
        [.. Kestrel.GetSection("Endpoints").GetChildren().Select(endpoint => endpoint["Url"] ?? "")];

    /// <summary>
    /// The command line with the file's options before its own. Of an option that
    /// cannot be repeated, the command line's counts.
    /// </summary>
    public ParseResult AddTo(ParseResult commandLine, Option except)
    {
        var options = commandLine.CommandResult.Command.Options.Where(option => option != except).ToList();
        List<string> added = [];
        foreach (var setting in _settings.GetChildren())
        {
            if (setting.Key.Equals(KestrelSection, StringComparison.OrdinalIgnoreCase))
            {
                continue;
            }

            var option = options.Find(known => known.Name == $"--{setting.Key}")
                ?? throw Invalid(
                    $"There is no setting '{setting.Key}'. The names are those of the options, without dashes."
                );
            if (option.ValueType.IsArray || commandLine.GetResult(option) is null or { Implicit: true })
            {
                added.AddRange(ValuesOf(setting).SelectMany(value => WordsFor(option, value)));
            }
        }

        var words = commandLine.Tokens.Select(token => token.Value).ToList();
        words.InsertRange(1, added);
        var arguments = commandLine.RootCommandResult.Command.Parse(words, new() { ResponseFileTokenReplacer = null });
        return arguments.Errors is [var error, ..] ? throw Invalid(error.Message) : arguments;
    }

    private static IEnumerable<string> ValuesOf(IConfigurationSection setting) =>
        setting.Value is { Length: > 0 } value
            ? [value]
            : setting
                .GetChildren()
                .Select(item => int.TryParse(item.Key, out _) ? $"{item.Value}" : $"{item.Key}={item.Value}");

    private string[] WordsFor(Option option, string value) =>
        option.ValueType == typeof(bool) && !bool.TryParse(value, out _)
            ? throw Invalid($"'{option.Name.TrimStart('-')}' must be true or false.")
            : [option.Name, value];

    private UsageException Invalid(string reason) => new($"{_path}: {reason}");
}
