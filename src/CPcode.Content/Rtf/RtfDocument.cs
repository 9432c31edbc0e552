using System.Text;
using CPcode.Content.Office;

namespace CPcode.Content.Rtf;

/// <summary>What was found in RTF, under the places that a docx has for it.</summary>
internal sealed class RtfDocument
{
    public const string BodyPlace = "document";

    private readonly OrderedDictionary<string, List<RtfStory>> _stories = [];
    private readonly List<RtfStory> _fallbacks = [];
    private readonly Dictionary<string, int> _counts = [];

    public RtfDocument() => Body = AddStory(BodyPlace);

    public RtfStory Body { get; }

    /// <summary>The HTML that the RTF was made from and still holds, if any.</summary>
    public StringBuilder? Html { get; set; }

    public List<(string Name, string Value)> Properties { get; } = [];

    public List<(string Place, RtfData Data)> Files { get; } = [];

    public Problem? Problem { get; set; }

    /// <summary>How many paragraphs, cells and notes are held. Each takes far more memory than it has bytes.</summary>
    public long Pieces { get; private set; }

    public string Numbered(string name)
    {
        CountPiece();
        _counts[name] = _counts.GetValueOrDefault(name) + 1;
        return $"{name} {_counts[name]}";
    }

    public RtfStory AddStory(string place)
    {
        CountPiece();
        _stories.TryAdd(place, []);
        var stories = _stories[place];
        stories.Add(new(place, stories is [var first, ..] ? first.Asides : new(), CountPiece));
        return stories[^1];
    }

    public RtfStory AddFallback(RtfStory owner)
    {
        CountPiece();
        _fallbacks.Add(new(owner.Place, owner.Asides, CountPiece));
        return _fallbacks[^1];
    }

    /// <summary>Gives the texts, once. The body's place is <paramref name="bodyPlace"/>, which may be empty.</summary>
    public IEnumerable<PlacedText> Finish(string bodyPlace)
    {
        foreach (var fallback in _fallbacks)
        {
            fallback.Asides.Add(Asides.Fallback, fallback.Finish());
        }

        var given = new HashSet<string>();
        var properties = Properties.Select(property => property.Value).ToHashSet();
        foreach (var (name, stories) in _stories)
        {
            var place = name == BodyPlace ? bodyPlace : name;
            var text = string.Join('\n', stories.Select(story => story.Finish()));

            // A header is written again for first pages, and for each section.
            yield return new(place, given.Add(text) ? text : "");
            foreach (var (kind, aside) in stories[0].Asides.Beside(text))
            {
                yield return new(place.Length == 0 ? kind : $"{place} > {kind}", aside);
            }

            // Word copies a first paragraph into the title.
            properties.ExceptWith(text.Split(['\t', '\n'], StringSplitOptions.TrimEntries));
        }

        var ownProperties = Properties.Where(property => properties.Remove(property.Value));
        yield return new("properties", string.Concat(ownProperties.Select(own => $"{own.Name}: {own.Value}\n")));
    }

    private void CountPiece() => Pieces++;
}
