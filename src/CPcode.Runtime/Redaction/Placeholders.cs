using System.Text.Json;
using CPcode.Scanning;

namespace CPcode.Redaction;

/// <summary>Numbers values, as in <c>[payment-card-2-tag]</c>. It serves one thread at a time.</summary>
/// <param name="tag">
/// Tells these from those of other conversations. Where it is empty they are never
/// restored, and only one value in any grouping counts.
/// </param>
internal sealed class Placeholders(string tag)
{
    // A shorter value would also be part of many words.
    private const int ShortestAnywhere = 4;

    private readonly string _ending = tag.Length == 0 ? "]" : $"-{tag}]";
    private readonly Dictionary<string, string> _byValue = [];
    private readonly Dictionary<string, int> _counts = [];
    private readonly HashSet<string> _inText = [];
    private KnownValues? _known;
    private KnownPeople? _people;

    public PlaceholderReader Reader => field ??= new(tag);

    /// <summary>
    /// Whether the text at hand is JSON that was written only to be checked, so
    /// that its escapes are no part of a value.
    /// </summary>
    public bool IsInJson { get; set; }

    /// <summary>Is told of each finding's rule.</summary>
    public Action<CpRule>? Found { get; set; }

    private KnownPeople People => _people ??= new();

    public string For(Cut cut, string text)
    {
        var (finding, isRestored) = (cut.Finding, tag.Length > 0);

        // A placeholder in a field named "password" is found as one, and must not get a placeholder of its own.
        if (isRestored && Reader.IsPlaceholder(text))
        {
            return text;
        }

        var value = isRestored ? Unescaped(text) : CanonicalValue.Of(finding);
        if (_byValue.TryGetValue(value, out var known))
        {
            return known;
        }

        if (isRestored && cut is { HidesName: true, KeepsSpelling: false } && People.Add(value, cut) is { } person)
        {
            person.Placeholder ??= Next(finding.Rule);
            Reader.Add(person.Placeholder[1..^1], person.Name.Spelling);
            return person.Placeholder;
        }

        var placeholder = _byValue[value] = Next(finding.Rule);
        if (isRestored)
        {
            Reader.Add(placeholder[1..^1], value);
        }

        // A name was learned when it was found.
        if (isRestored && !cut.HidesName)
        {
            Learn(value, Cut.Of(finding, CpRedaction.Placeholder));
        }

        return placeholder;
    }

    /// <summary>Learns a value that the app gives.</summary>
    public void Hide(string value, Cut cut)
    {
        foreach (var form in (string[])[value, value.ToUpperInvariant(), value.ToLowerInvariant()])
        {
            Learn(form, cut);
        }
    }

    /// <summary>Keeps later placeholders from looking like anything in a text.</summary>
    public void Avoid(string text) =>
        _inText.UnionWith(LookAlikesIn(text).Select(range => text[range]).Where(IsNumbered));

    /// <summary>The cuts that were found, and those for known values, also where no label points them out.</summary>
    public Cut[] WithRepeats(string text, Cut[] found)
    {
        var placeholders = LookAlikesIn(text).ToList();
        var names = found.Where(cut => cut.HidesName && !NameWords.IsStatus(cut.Finding.Text));
        Cut[] own = [.. found.Where(cut => !cut.HidesName), .. Outside(placeholders, names.OrderBy(cut => cut.Start))];

        // The Alder of "742 Alder Street" is nobody. Full names come first, so that "Maria" can be told among them.
        var outermost = Cut.Plan(own).ToHashSet();
        foreach (
            var cut in own.Where(cut => !cut.HidesName || outermost.Contains(cut))
                .OrderByDescending(cut => cut.HidesName ? cut.End - cut.Start : 0)
        )
        {
            var value = text[(int)cut.Start..(int)cut.End];
            if (!Reader.IsPlaceholder(value))
            {
                Found?.Invoke(cut.Finding.Rule);
                Learn(Unescaped(value), cut with { KeepsSpelling = IsEncoded(cut, value) });
                Learn(cut.Finding.Decoded ?? "", cut);
            }
        }

        var repeats = Outside(placeholders, _known?.In(text, 0) ?? [])
            .Select(repeat => new Cut(repeat.Start, repeat.End, repeat.Action, repeat.Finding));
        return
        [
            .. own.Concat(repeats)
                .Concat(Outside(placeholders, _people?.In(text) ?? []))
                .Select(cut => cut.HidesName ? cut with { KeepsSpelling = NeedsOwnSpelling(text, cut) } : cut),
        ];
    }

    /// <summary>Those of some cuts, in order of position, that lie in no placeholder.</summary>
    private static IEnumerable<Cut> Outside(List<Range> placeholders, IEnumerable<Cut> cuts)
    {
        var next = 0;
        foreach (var cut in cuts)
        {
            while (next < placeholders.Count && placeholders[next].End.Value < cut.End)
            {
                next++;
            }

            if (next == placeholders.Count || cut.Start < placeholders[next].Start.Value)
            {
                yield return cut;
            }
        }
    }

    private static bool IsEncoded(Cut cut, string value) =>
        cut.Finding.Text == value && cut.Finding.Decoded is { } decoded && decoded != value;

    /// <summary>
    /// The full name would be wrong in <c>"first_name":"Maria"</c>, in <c>/home/maria</c> and in base64.
    /// </summary>
    private static bool NeedsOwnSpelling(string text, Cut cut)
    {
        var value = text[(int)cut.Start..(int)cut.End];
        var before = text.AsSpan(0, (int)cut.Start);
        var after = text.AsSpan((int)cut.End);
        var isJsonValue = before is [.., '"'] && after is ['"', ',' or '}' or ']' or '\r' or '\n', ..];
        var isInIdentifier =
            before is [.., '/' or '\\' or '_' or '@' or '=' or (>= '0' and <= '9')] or [.., >= 'a' and <= 'z', '.']
            || after is ['/' or '_' or '@' or (>= '0' and <= '9'), ..] or ['.', >= 'a' and <= 'z', ..];
        return IsEncoded(cut, value)
            || (!value.Contains(' ', StringComparison.Ordinal) && (isJsonValue || isInIdentifier));
    }

    private string Next(CpRule rule)
    {
        // No format needs escapes for these characters, so the placeholder stands as it is wherever it goes.
        var name = string.Concat(rule.Name.Select(c => char.IsAsciiLetterOrDigit(c) ? c : '-'));
        string placeholder;
        do
        {
            _counts[name] = _counts.GetValueOrDefault(name) + 1;
            placeholder = $"[{name}-{_counts[name]}{_ending}";
        } while (_inText.Contains(placeholder));

        return placeholder;
    }

    private void Learn(string value, Cut cut)
    {
        // Names are looked for as words, since Mark is not in Market. Scripts without case have no spaces to go by.
        var hasCase = value.Any(letter => char.IsUpper(letter) || char.IsLower(letter));
        if (cut is { HidesName: true, KeepsSpelling: false } && People.Add(value, cut) is not null && hasCase)
        {
            return;
        }

        _known ??= new((text, start, end) => end - start >= ShortestAnywhere || IsWord(text, start, end));
        _known.Add(value, cut);
        _known.Add(JsonText.Escape(value), cut);
    }

    private string Unescaped(string text)
    {
        try
        {
            return IsInJson && text.Contains('\\') ? JsonElement.Parse($"\"{text}\"").GetString()! : text;
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException)
        {
            // The finding runs through several strings, or ends within an escape.
            return text;
        }
    }

    // A long stream is full of other things in brackets, which must not all be kept.
    private bool IsNumbered(string text) =>
        text[..^_ending.Length].TrimEnd([.. "0123456789"]) is ['[', var first, .., '-'] name
        && char.IsAsciiLetter(first)
        && name.Length < text.Length - _ending.Length;

    private static IEnumerable<int> PositionsOf(string needle, string text)
    {
        var position = text.IndexOf(needle, StringComparison.Ordinal);
        while (position >= 0)
        {
            yield return position;
            position = text.IndexOf(needle, position + needle.Length, StringComparison.Ordinal);
        }
    }

    private static bool IsWord(string text, int start, int end) =>
        (start == 0 || !JoinsWord(text[start - 1])) && (end == text.Length || !JoinsWord(text[end]));

    // Chinese and Japanese write no spaces around a word.
    private static bool JoinsWord(char character) => char.IsLetterOrDigit(character) && character < '\u3000';

    private IEnumerable<Range> LookAlikesIn(string text)
    {
        var from = 0;
        foreach (var ending in PositionsOf(_ending, text))
        {
            var start = text.AsSpan(from..ending).LastIndexOf('[');
            var end = ending + _ending.Length;
            if (start >= 0)
            {
                yield return (from + start)..end;
            }

            from = end;
        }
    }
}
