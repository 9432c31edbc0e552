using System.Text.Json;
using CPcode.Scanning;

namespace CPcode.Redaction;

/// <summary>Numbers values, as in <c>[payment-card-2-tag]</c>. It serves one thread at a time.</summary>
/// <param name="tag">Tells these from those of other conversations. Where it is empty they are never restored, and only one value in any grouping counts.</param>
internal sealed class Placeholders(string tag)
{
    // A shorter value would also be part of many words.
    private const int ShortestAnywhere = 4;

    private readonly string _ending = tag.Length == 0 ? "]" : $"-{tag}]";
    private readonly Dictionary<string, string> _byValue = [];
    private readonly Dictionary<string, int> _counts = [];
    private readonly HashSet<string> _inText = [];
    private KnownValues? _known;

    public PlaceholderReader Reader => field ??= new(tag);

    /// <summary>Whether the text at hand is JSON that was written only to be checked, so that its escapes are no part of a value.</summary>
    public bool IsInJson { get; set; }

    /// <summary>Is told of each finding's rule.</summary>
    public Action<CpRule>? Found { get; set; }

    public string For(CpFinding finding, string text)
    {
        // A placeholder in a field named "password" is found as one, and must not get a placeholder of its own.
        if (tag.Length > 0 && Reader.IsPlaceholder(text))
        {
            return text;
        }

        var value = tag.Length == 0 ? CanonicalValue.Of(finding) : Unescaped(text);
        if (_byValue.TryGetValue(value, out var known))
        {
            return known;
        }

        // No format needs escapes for these characters, so the placeholder stands as it is wherever it goes.
        var name = string.Concat(finding.Rule.Name.Select(c => char.IsAsciiLetterOrDigit(c) ? c : '-'));
        string placeholder;
        do
        {
            _counts[name] = _counts.GetValueOrDefault(name) + 1;
            placeholder = $"[{name}-{_counts[name]}{_ending}";
        } while (_inText.Contains(placeholder));

        _byValue[value] = placeholder;
        if (tag.Length > 0)
        {
            Reader.Add(placeholder[1..^1], value);
            Learn(value, Cut.Of(finding, CpRedaction.Placeholder));
        }

        return placeholder;
    }

    /// <summary>Keeps later placeholders from looking like anything in a text.</summary>
    public void Avoid(string text) =>
        _inText.UnionWith(LookAlikesIn(text).Select(range => text[range]).Where(IsNumbered));

    /// <summary>Cuts for the values that are known or have just been found, also where no label points them out.</summary>
    public IEnumerable<Cut> RepeatsIn(string text, Cut[] found)
    {
        foreach (var cut in found)
        {
            var value = text[(int)cut.Start..(int)cut.End];
            if (!Reader.IsPlaceholder(value))
            {
                Found?.Invoke(cut.Finding.Rule);
                Learn(Unescaped(value), cut);
                Learn(cut.Finding.Decoded ?? "", cut);
            }
        }

        var placeholders = LookAlikesIn(text).ToList();
        var next = 0;
        foreach (var repeat in _known?.In(text, 0) ?? [])
        {
            while (next < placeholders.Count && placeholders[next].End.Value < repeat.End)
            {
                next++;
            }

            if (next == placeholders.Count || repeat.Start < placeholders[next].Start.Value)
            {
                yield return new(repeat.Start, repeat.End, repeat.Action, repeat.Finding);
            }
        }
    }

    private void Learn(string value, Cut cut)
    {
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
        (start == 0 || !char.IsLetterOrDigit(text[start - 1]))
        && (end == text.Length || !char.IsLetterOrDigit(text[end]));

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
