using System.Net;
using System.Text;

namespace CPcode.Redaction;

/// <summary>
/// Puts values back for placeholders, as a model writes them: in any case, and with
/// brackets that are plain, escaped or gone.
/// </summary>
/// <example>
/// <c>[us-ssn-1-tag]</c>, <c>\[us-ssn-1-tag\]</c>, <c>%5Bus-ssn-1-tag%5D</c> and
/// <c>US-SSN-1-TAG</c> are one placeholder.
/// </example>
internal sealed class PlaceholderReader(string tag)
{
    private const int LongestBracket = 8;
    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

    // Where the brackets were encoded for a URL or for HTML, the value must be too. The first pair that fits counts.
    private static readonly (string Open, string Close, Func<string, string>? Encode)[] Brackets =
    [
        (@"\\[", @"\\]", null),
        (@"\[", @"\]", null),
        ("[", "]", null),
        (@"\u005b", @"\u005d", null),
        ("%5b", "%5d", Uri.EscapeDataString),
        ("&#91;", "&#93;", HtmlEncode),
        ("&#x5b;", "&#x5d;", HtmlEncode),
        ("&lbrack;", "&rbrack;", HtmlEncode),
        ("&lsqb;", "&rsqb;", HtmlEncode),
        ("", "", null),
    ];

    private readonly string _ending = $"-{tag}";

    // A name is a placeholder without its brackets.
    private readonly Dictionary<string, string> _values = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _startsOfNames = new(StringComparer.OrdinalIgnoreCase);
    private int _longestName;

    public void Add(string name, string value)
    {
        _values[name] = value;
        _longestName = Math.Max(_longestName, name.Length);

        // The shorter starts of a known start are known too.
        var length = name.Length - 1;
        while (length >= 0 && _startsOfNames.Add(name[..length]))
        {
            length--;
        }
    }

    /// <summary>Whether a text is one placeholder and nothing else.</summary>
    public bool IsPlaceholder(string text) =>
        PlaceholdersIn(text).FirstOrDefault() is (0, var end, not null) && end == text.Length;

    public string Restore(string text, bool escapesJson)
    {
        StringBuilder? output = null;
        var position = 0;
        foreach (var (start, end, value) in PlaceholdersIn(text))
        {
            output ??= new(text.Length);
            output.Append(text.AsSpan(position..start)).Append(escapesJson ? JsonText.Escape(value) : value);
            position = end;
        }

        return output?.Append(text.AsSpan(position)).ToString() ?? text;
    }

    /// <summary>The length of a text without the end that may yet become a placeholder.</summary>
    public int SettledLength(string text)
    {
        var whole = PlaceholdersIn(text).TakeLast(2).ToList();
        for (var start = Math.Max(0, text.Length - _longestName - 2 * LongestBracket); start < text.Length; start++)
        {
            if (_values.Count > 0 && IsUnfinished(text.AsSpan(start)) && !Parts(whole, start))
            {
                return start;
            }
        }

        return text.Length;

        static bool Parts(List<(int Start, int End, string)> places, int index) =>
            places.Exists(place => place.Start < index && index < place.End);
    }

    private static string HtmlEncode(string value) => WebUtility.HtmlEncode(value);

    private static bool IsStartOf(string whole, ReadOnlySpan<char> text) =>
        text.Length < whole.Length && whole.AsSpan().StartsWith(text, AnyCase);

    private bool IsUnfinished(ReadOnlySpan<char> text)
    {
        foreach (var (open, close, _) in Brackets)
        {
            if (IsStartOf(open, text) || (text.StartsWith(open, AnyCase) && IsUnfinished(text[open.Length..], close)))
            {
                return true;
            }
        }

        return false;
    }

    private bool IsUnfinished(ReadOnlySpan<char> text, string close)
    {
        var ending = text.IndexOf(_ending, AnyCase);
        if (ending < 0)
        {
            return _startsOfNames.GetAlternateLookup<ReadOnlySpan<char>>().Contains(text);
        }

        var end = ending + _ending.Length;
        return _values.GetAlternateLookup<ReadOnlySpan<char>>().ContainsKey(text[..end])
            && IsStartOf(close, text[end..]);
    }

    private IEnumerable<(int Start, int End, string Value)> PlaceholdersIn(string text)
    {
        var from = 0;
        while (text.IndexOf(_ending, from, AnyCase) is >= 0 and var ending)
        {
            var end = ending + _ending.Length;
            if (NameBefore(text, from, end) is var (start, value))
            {
                var (open, close, encode) = BracketsAround(text.AsSpan(from..start), text.AsSpan(end));
                end += close.Length;
                yield return (start - open.Length, end, encode?.Invoke(value) ?? value);
            }

            from = end;
        }
    }

    private (int Start, string Value)? NameBefore(string text, int from, int end)
    {
        var values = _values.GetAlternateLookup<ReadOnlySpan<char>>();
        for (var start = Math.Max(from, end - _longestName); start < end; start++)
        {
            if (values.TryGetValue(text.AsSpan(start..end), out var value))
            {
                return (start, value);
            }
        }

        return null;
    }

    private static (string, string, Func<string, string>?) BracketsAround(
        ReadOnlySpan<char> before,
        ReadOnlySpan<char> after
    )
    {
        var index = 0;
        while (!before.EndsWith(Brackets[index].Open, AnyCase) || !after.StartsWith(Brackets[index].Close, AnyCase))
        {
            index++;
        }

        return Brackets[index];
    }
}
