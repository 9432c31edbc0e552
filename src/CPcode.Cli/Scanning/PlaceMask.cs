namespace CPcode.Cli.Scanning;

/// <summary>
/// Masks the values that stand in the words around one file's findings: its path, places and reasons.
/// </summary>
/// <example><c>a.zip > 4111 1111 1111 1111.txt</c> becomes <c>a.zip > ***************1111.txt</c>.</example>
/// <param name="scanner">The rules.</param>
/// <param name="matched">The names of the rules that matched the file.</param>
internal sealed class PlaceMask(CpScanner scanner, IReadOnlySet<string> matched)
{
    private const string Separator = " > ";

    private readonly Dictionary<string, string> _masked = [];

    /// <summary>
    /// Masks each of some values wherever it stands in a text. A value keeps the end that its mask shows.
    /// </summary>
    public static string Hide(string text, IEnumerable<CpFinding> values)
    {
        char[]? masked = null;
        foreach (var value in values.Where(value => value.Text.Length > 0))
        {
            var start = text.IndexOf(value.Text, StringComparison.Ordinal);
            while (start >= 0)
            {
                masked ??= text.ToCharArray();
                masked.AsSpan(start, value.Text.Length - value.MaskedText.TrimStart('*').Length).Fill('*');
                start = text.IndexOf(value.Text, start + 1, StringComparison.Ordinal);
            }
        }

        return masked is null ? text : new(masked);
    }

    /// <summary>
    /// The values in a text. A hit is none if its rule's threshold or <c>run</c> has cleared the file.
    /// </summary>
    public List<CpFinding> ValuesIn(string text) =>
        scanner
            .HitsIn(text)
            .FindAll(hit => hit.Rule.Definition is { Threshold: <= 1, Run: null } || matched.Contains(hit.Rule.Name));

    /// <summary>Masks a place. Each name in it is searched by itself, as the scan did.</summary>
    public string Place(string place) => string.Join(Separator, place.Split(Separator).Select(Text));

    /// <summary>
    /// The values in a path. Each name in it is searched too, since a rule may pass over a value after a slash.
    /// </summary>
    public List<CpFinding> ValuesInPath(string path) =>
        [.. path.Split('/', '\\').Append(path).Distinct().SelectMany(ValuesIn)];

    public string Path(string path) => Hide(path, ValuesInPath(path));

    public string Text(string text)
    {
        if (!_masked.TryGetValue(text, out var masked))
        {
            _masked[text] = masked = Path(text);
        }

        return masked;
    }
}
