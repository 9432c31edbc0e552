using System.CommandLine;
using CPcode.Cli.Scanning;
using CPcode.Cli.Scripts;

namespace CPcode.Cli.Commands;

/// <summary>The option that names files of values which are no findings.</summary>
internal sealed class AllowedValuesOption
{
    private readonly Option<string[]> _files = new("--allow-values")
    {
        HelpName = "FILE",
        Description = "A file of values that are no findings, one on each line. May be repeated.",
    };

    private string[]? _values;

    public AllowedValuesOption(Command command) => command.Add(_files);

    /// <summary>The files are read once, so a worker keeps the values that it has compared with a scan's.</summary>
    public string[] Read(ParseResult arguments) =>
        _values ??= arguments.GetValue(_files) is { Length: > 0 } paths ? [.. paths.SelectMany(ValuesIn)] : [];

    private static string[] ValuesIn(string path)
    {
        // Standard input may be the text to scan.
        using var file =
            path == ScanTarget.StandardInput
                ? throw new UsageException("--allow-values needs a file, and not standard input.")
                : ScanTarget.OpenFile(path);
        using var bytes = new MemoryStream();
        file.CopyTo(bytes);
        return
            EncodedText.Decode(bytes.ToArray()) is { Text: var text } && !text.Contains('\0', StringComparison.Ordinal)
            ? text.Split(['\r', '\n'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            : throw new UsageException(
                $"'{path}' is not text in a known encoding. Save it as UTF-8, with one value on each line."
            );
    }
}
