using CPcode.Content.Office;

namespace CPcode.Content.Ole;

/// <summary>
/// Gathers the texts of a document, so that a value that the file repeats is found once, at its original.
/// </summary>
internal sealed class DocumentTexts
{
    public const string EarlierVersions = "earlier versions";

    private const string MailScheme = "mailto:";

    private readonly List<PlacedText> _originals = [];
    private readonly Copies _copies = new();
    private readonly HashSet<(string Place, Problem Problem)> _problems = [];

    /// <summary>Tells whether there was any text.</summary>
    public bool Add(string place, string text, Asides asides, IEnumerable<string> links)
    {
        var before = _originals.Count;
        if (!string.IsNullOrWhiteSpace(text))
        {
            _originals.Add(new(place, text));
        }

        _originals.AddRange(asides.Beside(text).Select(aside => new PlacedText($"{place} > {aside.Kind}", aside.Text)));
        AddLinks(place, links);
        return _originals.Count > before;
    }

    public void AddLinks(string place, IEnumerable<string> links) =>
        AddCopy(
            $"{place} > links",
            links
                .Select(link => Uri.UnescapeDataString(link))
                .Select(link =>
                    link.StartsWith(MailScheme, StringComparison.OrdinalIgnoreCase) ? link[MailScheme.Length..] : link
                )
                .Distinct()
        );

    public void AddCopy(string place, IEnumerable<string> values)
    {
        if (string.Join('\n', values.Where(value => value.Length > 0)) is { Length: > 0 } text)
        {
            _copies.Hold([new(place, text)]);
        }
    }

    /// <summary>Notes damage as a problem of one place, so that the others are still read.</summary>
    public void Try(string place, Action read)
    {
        try
        {
            read();
        }
        catch (Exception exception) when (exception is InvalidDataException or EndOfStreamException)
        {
            _problems.Add((place, UnreadableException.ProblemOf(exception)));
        }
    }

    public IEnumerable<CpPart> ToParts(ReadContext context) =>
        _originals
            .Select(_copies.CrossOff)
            .Concat(_copies.Remaining())
            .Select(text => text.ToPart(context))
            .Concat(_problems.Select(found => context.Unreadable(found.Place, found.Problem)));
}
