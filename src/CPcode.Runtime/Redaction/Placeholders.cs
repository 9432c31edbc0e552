using System.Text;
using CPcode.Scanning;

namespace CPcode.Redaction;

/// <summary>Numbers values, as in <c>[payment-card-2-tag]</c>. It serves one thread at a time.</summary>
/// <param name="tag">Tells these from those of other conversations. Where it is empty they are never restored, and only one value in any grouping counts.</param>
internal sealed class Placeholders(string tag)
{
    // A shorter value would also be part of many words.
    private const int ShortestAnywhere = 4;

    private readonly string _ending = tag.Length == 0 ? "]" : $"-{tag}]";
    private readonly Dictionary<string, (string Placeholder, CpFinding Finding)> _byValue = [];
    private readonly Dictionary<string, string> _values = [];
    private readonly Dictionary<string, int> _counts = [];
    private readonly HashSet<string> _inText = [];

    public string For(CpFinding finding, string text)
    {
        var value = tag.Length == 0 ? CanonicalValue.Of(finding) : text;
        if (_byValue.TryGetValue(value, out var known))
        {
            return known.Placeholder;
        }

        // No format needs escapes for these characters, so the placeholder stands as it is wherever it goes.
        var name = string.Concat(finding.Rule.Name.Select(c => char.IsAsciiLetterOrDigit(c) ? c : '-'));
        string placeholder;
        do
        {
            _counts[name] = _counts.GetValueOrDefault(name) + 1;
            placeholder = $"[{name}-{_counts[name]}{_ending}";
        } while (_inText.Contains(placeholder));

        _byValue[value] = (placeholder, finding);
        _values[placeholder] = value;
        return placeholder;
    }

    /// <summary>Keeps later placeholders from looking like anything in a text.</summary>
    public void Avoid(string text) =>
        _inText.UnionWith(LookAlikesIn(text).Select(range => text[range]).Where(IsNumbered));

    /// <summary>Cuts for the values that are known or have just been found, also where no label points them out.</summary>
    public IEnumerable<Cut> RepeatsIn(string text, Cut[] found)
    {
        var placeholders = LookAlikesIn(text).ToList();
        var values = found
            .Where(cut => cut.Action == CpRedaction.Placeholder)
            .Select(cut => (Value: text[(int)cut.Start..(int)cut.End], cut.Finding))
            .Concat(_byValue.Select(known => (Value: known.Key, known.Value.Finding)));
        foreach (var (value, finding) in values.DistinctBy(entry => entry.Value))
        {
            foreach (var form in new[] { value, JsonText.Escape(value) }.Distinct().Where(form => form.Length > 0))
            {
                foreach (var at in PositionsOf(form, text))
                {
                    var end = at + form.Length;
                    var isInPlaceholder = placeholders.Exists(range =>
                        range.Start.Value <= at && end <= range.End.Value
                    );
                    if (!isInPlaceholder && (form.Length >= ShortestAnywhere || IsWord(text, at, end)))
                    {
                        yield return new(at, end, CpRedaction.Placeholder, finding);
                    }
                }
            }
        }
    }

    public string Restore(string text, bool escapesJson)
    {
        StringBuilder? output = null;
        var position = 0;
        foreach (var range in LookAlikesIn(text))
        {
            if (_values.TryGetValue(text[range], out var value))
            {
                output ??= new(text.Length);
                output
                    .Append(text.AsSpan(position..range.Start.Value))
                    .Append(escapesJson ? JsonText.Escape(value) : value);
                position = range.End.Value;
            }
        }

        return output?.Append(text.AsSpan(position)).ToString() ?? text;
    }

    /// <summary>Whether a text is the start of a placeholder, and not all of it.</summary>
    public bool IsUnfinished(string text) =>
        _values.Keys.Any(placeholder =>
            placeholder.Length > text.Length && placeholder.StartsWith(text, StringComparison.Ordinal)
        );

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
